using System.Runtime.InteropServices;

namespace Cdo.Functional.Market;

/// <summary>Business days: Monday to Friday, but for the holidays given.</summary>
/// <param name="Holidays">Closed days besides weekends, in any order.</param>
public sealed record BusinessCalendar(ValueArray<DateOnly> Holidays) : IValidated
{
    /// <summary>More closed days in a row than this could move one coupon date past the next.</summary>
    private const int LongestClosure = 20;

    /// <summary>No holidays, as in the standard CDS contract.</summary>
    public static BusinessCalendar Weekends { get; } = new(ValueArray.Create<DateOnly>());

    /// <summary>As many days as there are in 100 years, the longest trade.</summary>
    private static Interval DaysToAdd => new(0, 36_500);

    /// <summary>Whether payments can be made on a date.</summary>
    public bool IsBusinessDay(DateOnly date) => !IsWeekend(date) && !IsHoliday(date);

    /// <summary>The date, moved to a business day by the rule.</summary>
    public Fin<DateOnly> Adjust(DateOnly date, BusinessDayRule rule)
    {
        var check = new Check().Part("calendar", this);
        check.Date("date", date);
        check.Defined("rule", rule);
        return check.Then(() => MoveToBusinessDay(date, rule));
    }

    /// <summary>The date that is <paramref name="days"/> business days later.</summary>
    public Fin<DateOnly> AddBusinessDays(DateOnly date, int days)
    {
        var check = new Check().Part("calendar", this);
        check.Date("date", date);
        check.Within("days", days, DaysToAdd);
        return check.Then(() => AdvanceBusinessDays(date, days));
    }

    void IValidated.Validate(Check check)
    {
        if (Holidays.Count == 0)
            return;

        if (!check.Each("holidays", Holidays, Limits.CurvePoints, static (date, check) => check.Date("", date)))
            return;

        if (FindLongClosure() is { } start)
        {
            var found = $"no business day for over {Text.Show(LongestClosure)} days from {Text.Show(start)}";
            check.Fail(FaultKind.OutOfRange, "holidays", found, "a shorter closure");
        }
    }

    /// <summary><see cref="Adjust"/>, for valid input.</summary>
    internal DateOnly MoveToBusinessDay(DateOnly date, BusinessDayRule rule) =>
        rule switch
        {
            BusinessDayRule.Following => BusinessDayOnOrAfter(date),
            BusinessDayRule.ModifiedFollowing => BusinessDayInSameMonth(date),
            BusinessDayRule.Preceding => BusinessDayOnOrBefore(date),
            _ => date,
        };

    /// <summary><see cref="AddBusinessDays"/>, for valid input.</summary>
    internal DateOnly AdvanceBusinessDays(DateOnly date, int days)
    {
        for (var i = 0; i < days; i++)
            date = BusinessDayOnOrAfter(date.AddDays(1));
        return date;
    }

    private static bool IsWeekend(DateOnly date) => date.DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday;

    private bool IsHoliday(DateOnly date)
    {
        // The search of integers is vectorised, and that of dates is not.
        var dayNumbers = MemoryMarshal.Cast<DateOnly, int>(Holidays.AsSpan());
        return dayNumbers.Contains(date.DayNumber);
    }

    private DateOnly BusinessDayOnOrAfter(DateOnly date)
    {
        while (!IsBusinessDay(date))
            date = date.AddDays(1);
        return date;
    }

    private DateOnly BusinessDayOnOrBefore(DateOnly date)
    {
        while (!IsBusinessDay(date))
            date = date.AddDays(-1);
        return date;
    }

    private DateOnly BusinessDayInSameMonth(DateOnly date)
    {
        var following = BusinessDayOnOrAfter(date);
        return following.Month == date.Month ? following : BusinessDayOnOrBefore(date);
    }

    /// <summary>The first holiday listed that starts a closure of over <see cref="LongestClosure"/> days.</summary>
    private DateOnly? FindLongClosure()
    {
        // A set, since a search of the list for each day would take time quadratic in its length.
        var holidays = Holidays.ToHashSet();
        bool IsClosed(DateOnly date) => holidays.Contains(date) || IsWeekend(date);

        foreach (var holiday in Holidays)
        {
            var daysAhead = Enumerable.Range(0, LongestClosure + 1).Select(holiday.AddDays);
            if (daysAhead.All(IsClosed))
                return holiday;
        }

        return null;
    }
}
