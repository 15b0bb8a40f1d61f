namespace Cdo.Functional.Market;

/// <summary>The dates of a standard trade, from <see cref="StandardSchedule.On"/>. Any function that takes a schedule accepts it.</summary>
public sealed record DatedSchedule : PaymentSchedule
{
    private readonly Dating dating;

    internal DatedSchedule(Dating dating, DateOnly maturity)
    {
        (this.dating, Maturity) = (dating, maturity);
        var conventions = dating.Conventions;
        DateOnly Adjusted(DateOnly date) => conventions.Calendar.Move(date, conventions.BusinessDayRule);

        // The buyer pays a full first coupon, from the last coupon date on or before step-in.
        var rolls = Enumerable
            .Range(-1, int.MaxValue)
            .Select(quarter => StandardSchedule.RollBefore(StepIn).AddMonths(3 * quarter));
        DateOnly[] coupons =
        [
            .. rolls.TakeWhile(roll => roll < maturity).Select(Adjusted).Where(date => date < maturity),
        ];
        DateOnly[] bounds = [.. coupons[Array.FindLastIndex(coupons, date => date <= StepIn)..], maturity.AddDays(1)];
        Periods =
        [
            .. bounds.Zip(bounds.Skip(1), (start, end) =>
                new CouponPeriod(
                    start,
                    end,
                    end > maturity ? Adjusted(maturity) : end,
                    conventions.DayCount.Between(start, end)
                )
            ),
        ];
    }

    /// <summary>The trade date.</summary>
    public DateOnly ValuationDate => dating.Today;

    /// <summary>The first day of protection: the calendar day after the trade.</summary>
    public DateOnly StepIn => dating.Today.AddDays(1);

    /// <summary>When the upfront and the accrued premium change hands.</summary>
    public DateOnly CashSettlement =>
        dating.Conventions.Calendar.Advance(dating.Today, dating.Conventions.SettlementDays);

    /// <summary>The last day of protection. It is never adjusted, and it accrues premium.</summary>
    public DateOnly Maturity { get; }

    /// <summary>The premium periods still to be paid, each starting where the one before ends.</summary>
    public ValueArray<CouponPeriod> Periods { get; }

    internal Dating Dating => dating;

    internal override void Validate(Check check) { }

    internal override bool Validate(Check check, Dating? other) =>
        other is null
        || other == dating
        || check.Fail(
            FaultKind.Conflict,
            "schedule",
            "dates made for another valuation date or other conventions",
            "those of the deal"
        );

    internal override (double, int) Extent(Dating? other) => (dating.Years(Maturity), 4);

    /// <summary>Time t is the end of a day, so a period covers defaults from the end of the day before its start.</summary>
    internal override Timeline Resolve(Dating? other = null) =>
        new([
            .. Periods.Select(p => new Period(
                dating.Years(p.Start.AddDays(-1)),
                dating.Years(p.End.AddDays(-1)),
                dating.Years(p.Payment),
                p.YearFraction
            )),
        ])
        {
            Dating = dating,
            Settlement = dating.Years(CashSettlement),
            Accrued = dating.Conventions.DayCount.Between(Periods[0].Start, StepIn),
        };
}
