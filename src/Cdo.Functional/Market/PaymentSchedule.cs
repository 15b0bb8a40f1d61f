namespace Cdo.Functional.Market;

/// <summary>When premium is paid and losses are observed.</summary>
public abstract record PaymentSchedule : IValidated
{
    /// <summary>Equal periods counted back from maturity, so that only the first can be short.</summary>
    public static PaymentSchedule Regular(double years, int paymentsPerYear = 4) =>
        new RegularSchedule(years) { PaymentsPerYear = paymentsPerYear };

    void IValidated.Validate(Check check) => Validate(check);

    /// <summary>Validates a schedule for a function that has no valuation date of its own.</summary>
    internal static Check Checked(Check check, PaymentSchedule? schedule)
    {
        if (check.Passes("schedule", schedule))
            schedule.Validate(check, null);
        return check;
    }

    internal abstract void Validate(Check check);

    /// <summary>Checks a schedule that is valid by itself against the valuation date, or the lack of one.</summary>
    internal abstract bool Validate(Check check, Dating? dating);

    /// <summary>The time to maturity and the payments in a year, without laying out the dates.</summary>
    internal abstract (double Years, int PaymentsPerYear) Extent(Dating? dating);

    internal abstract Timeline Resolve(Dating? dating = null);
}

/// <summary>An undated schedule that ends after <paramref name="Years"/>.</summary>
/// <param name="Years">The time to maturity.</param>
public sealed record RegularSchedule(double Years) : PaymentSchedule
{
    /// <summary>Periods in a year. Four by default.</summary>
    public int PaymentsPerYear { get; init; } = 4;

    internal override void Validate(Check check)
    {
        if (
            check.Within("years", Years, Limits.Years) & check.Within("paymentsPerYear", PaymentsPerYear, new(1, 366))
            && Years * PaymentsPerYear > Limits.Dates
        )
        {
            check.Fail(
                FaultKind.TooLarge,
                "",
                $"{Text.Rounded(Years * PaymentsPerYear)} payments",
                $"at most {Text.Show(Limits.Dates)}"
            );
        }
    }

    internal override bool Validate(Check check, Dating? dating) =>
        dating is null
        || check.Fail(
            FaultKind.Conflict,
            "schedule.years",
            "an undated schedule in a deal with a valuationDate",
            "tenor or maturity, or no valuationDate"
        );

    internal override (double, int) Extent(Dating? dating) => (Years, PaymentsPerYear);

    internal override Timeline Resolve(Dating? dating = null)
    {
        // The allowance keeps rounding in years x payments from adding a period of no length.
        var periods = new Period[(int)Math.Ceiling((Years * PaymentsPerYear) - 1e-9)];
        for (var k = 0; k < periods.Length; k++)
        {
            var start = k == 0 ? 0 : periods[k - 1].End;
            var end = Years - ((periods.Length - 1.0 - k) / PaymentsPerYear);
            periods[k] = new Period(start, end, end, end - start);
        }

        return new Timeline(new(periods)) { PaymentsPerYear = PaymentsPerYear };
    }
}
