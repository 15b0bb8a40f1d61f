namespace Cdo.Functional.Market;

/// <summary>Upfronts by tenor, in any order. The hazard is flat between their maturities.</summary>
/// <param name="Upfronts">At least one, with distinct tenors.</param>
public sealed record UpfrontCurve(ValueArray<UpfrontPoint> Upfronts) : QuotedCredit
{
    internal override void Validate(Check check)
    {
        if (check.Each("upfronts", Upfronts, MostQuotes, ValidatePoint))
            check.Distinct("upfronts", Upfronts, "tenor", point => Tenor.ParseValid(point.Tenor));
    }

    internal override CdsTerms[] QuotedTerms() => SortByTenor(Upfronts.Select(ToTerms));

    private static void ValidatePoint(UpfrontPoint point, Check check)
    {
        Tenor.Validate(check, point.Tenor, quarters: true);
        check.Within("upfront", point.Upfront, Limits.Upfront);
        check.Within("runningBp", point.RunningBp, Limits.SpreadBp);
    }

    private static CdsTerms ToTerms(UpfrontPoint point, int index) =>
        new($"upfronts[{Text.Show(index)}]", Tenor.ParseValid(point.Tenor), point.RunningBp, point.Upfront);
}
