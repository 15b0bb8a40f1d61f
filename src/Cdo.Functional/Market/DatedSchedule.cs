namespace Cdo.Functional.Market;

/// <summary>
/// The dates of a standard trade, from <see cref="StandardSchedule.On"/>. Any function that takes a schedule
/// accepts it.
/// </summary>
public sealed record DatedSchedule : PaymentSchedule
{
    private DatedSchedule(Dating dating, DateOnly maturity, ValueArray<CouponPeriod> periods)
    {
        Dating = dating;
        Maturity = maturity;
        Periods = periods;
    }

    /// <summary>The trade date.</summary>
    public DateOnly ValuationDate => Dating.Today;

    /// <summary>The first day of protection: the calendar day after the trade.</summary>
    public DateOnly StepIn => Dating.StepIn;

    /// <summary>When the upfront and the accrued premium change hands.</summary>
    public DateOnly CashSettlement =>
        Dating.Conventions.Calendar.AdvanceBusinessDays(Dating.Today, Dating.Conventions.SettlementDays);

    /// <summary>The last day of protection. It is never adjusted, and it accrues premium.</summary>
    public DateOnly Maturity { get; }

    /// <summary>The premium periods still to be paid, each starting where the one before ends.</summary>
    public ValueArray<CouponPeriod> Periods { get; }

    /// <summary>The valuation date and the conventions for which the dates were made.</summary>
    internal Dating Dating { get; }

    /// <summary>Lays out the periods of a trade that matures after its valuation date.</summary>
    internal static DatedSchedule Create(Dating dating, DateOnly maturity)
    {
        var conventions = dating.Conventions;
        var starts = ListAccrualStarts(dating, maturity);
        var periods = new CouponPeriod[starts.Count];
        for (var k = 0; k < periods.Length; k++)
        {
            // The last period accrues up to and including the day of maturity.
            var isLast = k == periods.Length - 1;
            var end = isLast ? maturity.AddDays(1) : starts[k + 1];
            var payment = isLast ? conventions.MoveToBusinessDay(maturity) : end;
            periods[k] = new CouponPeriod(starts[k], end, payment, conventions.DayCount.YearsBetween(starts[k], end));
        }

        return new DatedSchedule(dating, maturity, new ValueArray<CouponPeriod>(periods));
    }

    /// <summary>Only valid input makes one, so there is nothing to check.</summary>
    internal override void Validate(Check check) { }

    internal override bool Validate(Check check, Dating? dating)
    {
        if (dating is null || dating == Dating)
            return true;

        const string Found = "dates made for another valuation date or other conventions";
        return check.Fail(FaultKind.Conflict, "schedule", Found, "those of the deal");
    }

    internal override ScheduleExtent Extent(Dating? dating) =>
        new(Dating.YearsTo(Maturity), StandardSchedule.CouponsPerYear);

    internal override Timeline Resolve(Dating? dating = null) =>
        new([.. Periods.Select(ConvertToYears)])
        {
            Dating = Dating,
            Settlement = Dating.YearsTo(CashSettlement),
            Accrued = Dating.Conventions.DayCount.YearsBetween(Periods[0].Start, StepIn),
        };

    /// <summary>
    /// The coupon dates before maturity, on business days. The buyer pays a full first coupon, so they begin with the
    /// last one on or before step-in.
    /// </summary>
    private static List<DateOnly> ListAccrualStarts(Dating dating, DateOnly maturity)
    {
        // The latest standard date may be moved past step-in, so the search begins with the one before it.
        var latestStandardDate = StandardSchedule.StandardDateOnOrBefore(dating.StepIn);
        var standardDate = latestStandardDate.AddMonths(-Tenor.MonthsPerQuarter);
        List<DateOnly> couponDates = [];
        while (standardDate < maturity)
        {
            var couponDate = dating.Conventions.MoveToBusinessDay(standardDate);
            if (couponDate < maturity)
                couponDates.Add(couponDate);
            standardDate = standardDate.AddMonths(Tenor.MonthsPerQuarter);
        }

        var first = couponDates.FindLastIndex(date => date <= dating.StepIn);
        return couponDates[first..];
    }

    /// <summary>
    /// A date's time is the end of that day, so a period covers defaults from the end of the day before its start.
    /// </summary>
    private Period ConvertToYears(CouponPeriod period) =>
        new(
            Start: Dating.YearsTo(period.Start.AddDays(-1)),
            End: Dating.YearsTo(period.End.AddDays(-1)),
            Payment: Dating.YearsTo(period.Payment),
            Accrual: period.YearFraction
        );
}
