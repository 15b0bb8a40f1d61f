namespace Cdo.Functional.Market;

/// <summary>A valuation date with its conventions. Curve times are days from it over 365.</summary>
internal sealed record Dating(DateOnly Today, Conventions Conventions)
{
    public static Dating? Create(DateOnly? today, Conventions conventions) =>
        today is { } date ? new(date, conventions) : null;

    /// <summary>Faults a part of the input that has dates, when there is no valuation date to measure them from.</summary>
    public static bool Required(
        Check check,
        string key,
        [System.Diagnostics.CodeAnalysis.NotNullWhen(true)] Dating? dating
    ) =>
        dating is not null
        || check.Fail(
            FaultKind.Conflict,
            key,
            "dates but no valuation date",
            "a top-level valuationDate, or times in years; outside a deal, a schedule that On(date) has dated"
        );

    public double Years(DateOnly date) => DayCount.Actual365Fixed.Between(Today, date);
}
