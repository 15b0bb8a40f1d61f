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

    /// <summary>Whether payments can be made on a date.</summary>
    public bool IsBusinessDay(DateOnly date) =>
        // Searched as day numbers, since the search of integers is vectorised and that of dates is not.
        date.DayOfWeek
            is not (DayOfWeek.Saturday or DayOfWeek.Sunday)
        && !MemoryMarshal.Cast<DateOnly, int>(Holidays.AsSpan()).Contains(date.DayNumber);

    /// <summary>The date, moved to a business day by the rule.</summary>
    public Fin<DateOnly> Adjust(DateOnly date, BusinessDayRule rule)
    {
        var check = new Check().Part("calendar", this);
        check.Date("date", date);
        check.Defined("rule", rule);
        return check.Then(() => Move(date, rule));
    }

    /// <summary>The date that is <paramref name="days"/> business days later.</summary>
    public Fin<DateOnly> AddBusinessDays(DateOnly date, int days)
    {
        var check = new Check().Part("calendar", this);
        check.Date("date", date);
        check.Within("days", days, new(0, 36_500));
        return check.Then(() => Advance(date, days));
    }

    void IValidated.Validate(Check check)
    {
        if (
            Holidays.Count > 0
            && check.Each("holidays", Holidays, Limits.CurvePoints, static (date, check) => check.Date("", date))
        )
        {
            var closed = Holidays.ToHashSet();
            foreach (
                var first in Holidays
                    .Where(date =>
                        Enumerable
                            .Range(0, LongestClosure + 1)
                            .Select(date.AddDays)
                            .All(day => closed.Contains(day) || !Weekends.IsBusinessDay(day))
                    )
                    .Take(1)
            )
                check.Fail(
                    FaultKind.OutOfRange,
                    "holidays",
                    $"no business day for over {Text.Show(LongestClosure)} days from {Text.Show(first)}",
                    "a shorter closure"
                );
        }
    }

    internal DateOnly Move(DateOnly date, BusinessDayRule rule) =>
        rule switch
        {
            BusinessDayRule.Following => Seek(date, 1),
            BusinessDayRule.ModifiedFollowing => Seek(date, 1) is var next && next.Month == date.Month
                ? next
                : Seek(date, -1),
            BusinessDayRule.Preceding => Seek(date, -1),
            _ => date,
        };

    internal DateOnly Advance(DateOnly date, int days) =>
        Enumerable.Range(0, days).Aggregate(date, (day, _) => Seek(day.AddDays(1), 1));

    private DateOnly Seek(DateOnly date, int step) => IsBusinessDay(date) ? date : Seek(date.AddDays(step), step);
}
