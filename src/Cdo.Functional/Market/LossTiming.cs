namespace Cdo.Functional.Market;

/// <summary>When the losses of a period are paid.</summary>
public enum LossTiming
{
    /// <summary>Losses, and the premium accrued on notional that goes, are paid in the middle of the period.</summary>
    MidPeriod,

    /// <summary>Losses are paid at the end of the period, and nothing accrues on lost notional.</summary>
    PeriodEnd,
}
