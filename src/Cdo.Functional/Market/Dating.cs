using System.Diagnostics.CodeAnalysis;

namespace Cdo.Functional.Market;

/// <summary>A valuation date with its conventions. Curve times are days from it over 365.</summary>
internal sealed record Dating(DateOnly Today, Conventions Conventions)
{
    /// <summary>The days in a year of curve time.</summary>
    public const double DaysPerYear = 365;

    /// <summary>The first day of protection for a trade made today.</summary>
    public DateOnly StepIn => Today.AddDays(1);

    /// <summary>Null for a deal with no valuation date.</summary>
    public static Dating? Create(DateOnly? today, Conventions conventions) =>
        today is { } date ? new Dating(date, conventions) : null;

    /// <summary>Faults a part of the input that has dates, if there is no valuation date to count them from.</summary>
    public static bool RequireValuationDate(Check check, string key, [NotNullWhen(true)] Dating? dating)
    {
        if (dating is not null)
            return true;

        const string Allowed =
            "a top-level valuationDate, or times in years; outside a deal, a schedule that On(date) has dated";
        check.Fail(FaultKind.Conflict, key, "dates but no valuation date", Allowed);
        return false;
    }

    /// <summary>The curve time of a date. Negative if it is past.</summary>
    public double YearsTo(DateOnly date) => DayCount.Actual365Fixed.YearsBetween(Today, date);
}
