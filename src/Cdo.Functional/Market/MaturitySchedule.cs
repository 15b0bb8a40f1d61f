namespace Cdo.Functional.Market;

/// <summary>
/// A contract whose protection ends with a given day. If that is not a standard date, the last period is short.
/// </summary>
/// <param name="Maturity">The last day of protection.</param>
public sealed record MaturitySchedule(DateOnly Maturity) : StandardSchedule
{
    /// <summary>The limit of 100 years, with room for leap days and for the roll to a standard date.</summary>
    private const double LongestYears = 101;

    internal override void Validate(Check check) => check.Date("maturity", Maturity);

    internal override bool Validate(Check check, Dating? dating)
    {
        const string Key = "schedule.maturity";
        if (!Dating.RequireValuationDate(check, Key, dating))
            return false;

        if (Maturity <= dating.Today)
        {
            var found = $"{Text.Show(Maturity)}, so the trade has matured";
            var allowed = $"a date after the valuationDate, {Text.Show(dating.Today)}";
            return check.Fail(FaultKind.Conflict, Key, found, allowed);
        }

        if (dating.YearsTo(Maturity) > LongestYears)
            return check.Fail(FaultKind.TooLarge, Key, Text.Show(Maturity), "a date within 100 years");

        return true;
    }

    internal override DateOnly MaturityOn(Dating dating) => Maturity;
}
