namespace Cdo.Functional.Market;

/// <summary>When premium is paid and losses are observed.</summary>
public abstract record PaymentSchedule : IValidated
{
    /// <summary>Equal periods counted back from maturity, so that only the first can be short.</summary>
    public static PaymentSchedule Regular(double years, int paymentsPerYear = 4) =>
        new RegularSchedule(years) { PaymentsPerYear = paymentsPerYear };

    void IValidated.Validate(Check check) => Validate(check);

    /// <summary>Validates a schedule for a function that has no valuation date of its own.</summary>
    internal static Check ValidateOutsideDeal(Check check, PaymentSchedule? schedule)
    {
        if (check.Passes("schedule", schedule))
            schedule.Validate(check, dating: null);
        return check;
    }

    /// <summary>Checks the schedule by itself.</summary>
    internal abstract void Validate(Check check);

    /// <summary>
    /// Checks a schedule that is valid by itself against the valuation date, or the lack of one. True if it passes.
    /// </summary>
    internal abstract bool Validate(Check check, Dating? dating);

    /// <summary>The size of a schedule that has passed both checks, without laying out its dates.</summary>
    internal abstract ScheduleExtent Extent(Dating? dating);

    /// <summary>The periods of a schedule that has passed both checks, in years from valuation.</summary>
    internal abstract Timeline Resolve(Dating? dating = null);
}
