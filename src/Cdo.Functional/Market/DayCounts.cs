namespace Cdo.Functional.Market;

/// <summary>Applies day counts.</summary>
public static class DayCounts
{
    /// <summary>The years from one date, included, to another, left out. Negative if the second is earlier.</summary>
    public static Fin<double> YearFraction(this DayCount dayCount, DateOnly start, DateOnly end)
    {
        var check = new Check();
        check.Defined("dayCount", dayCount);
        return check.Then(() => dayCount.YearsBetween(start, end));
    }

    /// <summary><see cref="YearFraction"/>, for a valid day count.</summary>
    internal static double YearsBetween(this DayCount dayCount, DateOnly start, DateOnly end) =>
        dayCount switch
        {
            DayCount.Actual360 => CountActualDays(start, end) / 360.0,
            DayCount.Actual365Fixed => CountActualDays(start, end) / 365.0,
            _ => CountBondBasisDays(start, end) / 360.0,
        };

    private static int CountActualDays(DateOnly start, DateOnly end) => end.DayNumber - start.DayNumber;

    /// <summary>
    /// 360 (Y2 - Y1) + 30 (M2 - M1) + (D2 - D1). A start on the 31st counts as the 30th. So does an end on the 31st,
    /// but only if the start counts as the 30th.
    /// </summary>
    private static int CountBondBasisDays(DateOnly start, DateOnly end)
    {
        var startDay = Math.Min(start.Day, 30);
        var endDay = startDay == 30 ? Math.Min(end.Day, 30) : end.Day;
        return (360 * (end.Year - start.Year)) + (30 * (end.Month - start.Month)) + (endDay - startDay);
    }
}
