namespace Cdo.Functional.Market;

/// <summary>Upfronts by tenor, in any order. The hazard is flat between their maturities.</summary>
/// <param name="Upfronts">At least one, with distinct tenors.</param>
public sealed record UpfrontCurve(ValueArray<UpfrontPoint> Upfronts) : QuotedCredit
{
    internal override void Validate(Check check)
    {
        if (check.Each("upfronts", Upfronts, 400, static (point, check) =>
            {
                Tenor.Validate(check, point.Tenor, quarters: true);
                check.Within("upfront", point.Upfront, Limits.Upfront);
                check.Within("runningBp", point.RunningBp, Limits.SpreadBp);
            }))
        {
            check.Distinct("upfronts", Upfronts, "tenor", point => Tenor.ParseValid(point.Tenor));
        }
    }

    internal override CdsTerms[] QuotedTerms() =>
        [
            .. Upfronts
                .Select(
                    (point, i) =>
                        new CdsTerms(
                            $"upfronts[{Text.Show(i)}]",
                            Tenor.ParseValid(point.Tenor),
                            point.RunningBp,
                            point.Upfront
                        )
                )
                .OrderBy(terms => terms.Tenor?.Months),
        ];
}
