namespace Cdo.Functional.Market;

/// <summary>An undated schedule that ends after <paramref name="Years"/>.</summary>
/// <param name="Years">The time to maturity.</param>
public sealed record RegularSchedule(double Years) : PaymentSchedule
{
    /// <summary>In periods. It keeps rounding in years x payments from adding a period of no length.</summary>
    private const double RoundingAllowance = 1e-9;

    /// <summary>Periods in a year. Four by default.</summary>
    public int PaymentsPerYear { get; init; } = 4;

    /// <summary>From yearly to daily.</summary>
    private static Interval PaymentsPerYearRange => new(1, 366);

    internal override void Validate(Check check)
    {
        var yearsAreValid = check.Within("years", Years, Limits.Years);
        var frequencyIsValid = check.Within("paymentsPerYear", PaymentsPerYear, PaymentsPerYearRange);
        var payments = Years * PaymentsPerYear;
        if (yearsAreValid && frequencyIsValid && payments > Limits.Dates)
        {
            var found = $"{Text.Rounded(payments)} payments";
            check.Fail(FaultKind.TooLarge, "", found, $"at most {Text.Show(Limits.Dates)}");
        }
    }

    internal override bool Validate(Check check, Dating? dating)
    {
        if (dating is null)
            return true;

        const string Found = "an undated schedule in a deal with a valuationDate";
        return check.Fail(FaultKind.Conflict, "schedule.years", Found, "tenor or maturity, or no valuationDate");
    }

    internal override ScheduleExtent Extent(Dating? dating) => new(Years, PaymentsPerYear);

    /// <summary>The periods are counted back from maturity, so only the first can be short.</summary>
    internal override Timeline Resolve(Dating? dating = null)
    {
        var periodCount = (int)Math.Ceiling((Years * PaymentsPerYear) - RoundingAllowance);
        var periods = new Period[periodCount];
        var start = 0.0;
        for (var k = 0; k < periodCount; k++)
        {
            double laterPeriods = periodCount - 1 - k;
            var end = Years - (laterPeriods / PaymentsPerYear);
            periods[k] = new Period(start, end, Payment: end, Accrual: end - start);
            start = end;
        }

        return new Timeline(new ValueArray<Period>(periods)) { PaymentsPerYear = PaymentsPerYear };
    }
}
