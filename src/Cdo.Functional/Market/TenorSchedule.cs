namespace Cdo.Functional.Market;

/// <summary>The standard contract of a tenor such as "5Y" or "6M".</summary>
/// <param name="Tenor">A whole number of quarters, such as "6M" or "5Y".</param>
public sealed record TenorSchedule(string Tenor) : StandardSchedule
{
    private const int June = 6;
    private const int December = 12;

    internal override void Validate(Check check) => Market.Tenor.Validate(check, Tenor, quarters: true);

    internal override bool Validate(Check check, Dating? dating) =>
        Dating.RequireValuationDate(check, "schedule.tenor", dating);

    /// <summary>The tenor runs from the standard date that follows the latest roll.</summary>
    internal override DateOnly MaturityOn(Dating dating)
    {
        var tenorStart = FindLatestRoll(dating).AddMonths(Market.Tenor.MonthsPerQuarter);
        return tenorStart.AddMonths(Market.Tenor.ParseValid(Tenor).Months);
    }

    /// <summary>The last date, today included, on which maturities moved on.</summary>
    private static DateOnly FindLatestRoll(Dating dating)
    {
        var standardDate = StandardDateOnOrBefore(dating.Today);
        var isSkipped = dating.Conventions.Roll == Roll.SemiAnnual && standardDate.Month is June or December;
        return isSkipped ? standardDate.AddMonths(-Market.Tenor.MonthsPerQuarter) : standardDate;
    }
}
