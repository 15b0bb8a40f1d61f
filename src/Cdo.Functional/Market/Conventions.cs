namespace Cdo.Functional.Market;

/// <summary>How cash flows follow from defaults. The defaults are the market's.</summary>
public sealed record Conventions : IValidated
{
    /// <summary>The market's conventions.</summary>
    public static Conventions Standard { get; } = new();

    /// <summary>When losses are paid.</summary>
    public LossTiming LossTiming { get; init; } = LossTiming.MidPeriod;

    /// <summary>
    /// Whether recovered amounts retire notional from the top of the structure. The papers leave this out.
    /// </summary>
    public bool RecoveryWriteDown { get; init; } = true;

    /// <summary>How premium accrues in a dated deal.</summary>
    public DayCount DayCount { get; init; } = DayCount.Actual360;

    /// <summary>How coupon dates move off weekends and holidays.</summary>
    public BusinessDayRule BusinessDayRule { get; init; } = BusinessDayRule.Following;

    /// <summary>The business days.</summary>
    public BusinessCalendar Calendar { get; init; } = BusinessCalendar.Weekends;

    /// <summary>How a tenor becomes a maturity.</summary>
    public Roll Roll { get; init; } = Roll.SemiAnnual;

    /// <summary>Business days from the trade to cash settlement.</summary>
    public int SettlementDays { get; init; } = 3;

    private static Interval SettlementDaysRange => new(0, 30);

    void IValidated.Validate(Check check)
    {
        check.Defined("lossTiming", LossTiming);
        check.Defined("dayCount", DayCount);
        check.Defined("businessDayRule", BusinessDayRule);
        check.Part("calendar", Calendar);
        check.Defined("roll", Roll);
        check.Within("settlementDays", SettlementDays, SettlementDaysRange);
    }

    /// <summary>A coupon date, moved off weekends and holidays.</summary>
    internal DateOnly MoveToBusinessDay(DateOnly date) => Calendar.MoveToBusinessDay(date, BusinessDayRule);
}
