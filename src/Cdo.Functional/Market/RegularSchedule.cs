namespace Cdo.Functional.Market;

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
