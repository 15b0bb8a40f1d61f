namespace Cdo.Functional.Market;

/// <summary>Par spreads by tenor, in any order. The hazard is flat between their maturities.</summary>
/// <param name="Spreads">At least one, with distinct tenors.</param>
public sealed record SpreadCurve(ValueArray<SpreadPoint> Spreads) : QuotedCredit
{
    internal override void Validate(Check check)
    {
        if (check.Each("spreads", Spreads, 400, static (point, check) =>
            {
                Tenor.Validate(check, point.Tenor, quarters: true);
                check.Within("spreadBp", point.SpreadBp, Limits.SpreadBp);
            }))
        {
            check.Distinct("spreads", Spreads, "tenor", point => Tenor.ParseValid(point.Tenor));
        }
    }

    internal override CdsTerms[] QuotedTerms() =>
        [
            .. Spreads
                .Select(
                    (point, i) =>
                        new CdsTerms($"spreads[{Text.Show(i)}]", Tenor.ParseValid(point.Tenor), point.SpreadBp, 0)
                )
                .OrderBy(terms => terms.Tenor?.Months),
        ];
}
