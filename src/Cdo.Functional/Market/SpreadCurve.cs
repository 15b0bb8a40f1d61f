namespace Cdo.Functional.Market;

/// <summary>Par spreads by tenor, in any order. The hazard is flat between their maturities.</summary>
/// <param name="Spreads">At least one, with distinct tenors.</param>
public sealed record SpreadCurve(ValueArray<SpreadPoint> Spreads) : QuotedCredit
{
    internal override void Validate(Check check)
    {
        if (check.Each("spreads", Spreads, MostQuotes, ValidatePoint))
            check.Distinct("spreads", Spreads, "tenor", point => Tenor.ParseValid(point.Tenor));
    }

    internal override CdsTerms[] QuotedTerms() => SortByTenor(Spreads.Select(ToTerms));

    private static void ValidatePoint(SpreadPoint point, Check check)
    {
        Tenor.Validate(check, point.Tenor, quarters: true);
        check.Within("spreadBp", point.SpreadBp, Limits.SpreadBp);
    }

    private static CdsTerms ToTerms(SpreadPoint point, int index) =>
        new($"spreads[{Text.Show(index)}]", Tenor.ParseValid(point.Tenor), point.SpreadBp, Upfront: 0);
}
