namespace Cdo.Functional.Market;

/// <summary>Applies day counts.</summary>
public static class DayCounts
{
    /// <summary>The years from one date, included, to another, left out. Negative if the second is earlier.</summary>
    public static Fin<double> YearFraction(this DayCount dayCount, DateOnly start, DateOnly end)
    {
        var check = new Check();
        check.Defined("dayCount", dayCount);
        return check.Then(() => dayCount.Between(start, end));
    }

    internal static double Between(this DayCount dayCount, DateOnly start, DateOnly end) =>
        dayCount switch
        {
            DayCount.Actual360 => (end.DayNumber - start.DayNumber) / 360.0,
            DayCount.Actual365Fixed => (end.DayNumber - start.DayNumber) / 365.0,
            _ => (
                (360 * (end.Year - start.Year))
                + (30 * (end.Month - start.Month))
                + (start.Day >= 30 ? Math.Min(end.Day, 30) : end.Day)
                - Math.Min(start.Day, 30)
            ) / 360.0,
        };
}
