namespace Cdo.Functional.Market;

/// <summary>When the losses of a period are paid.</summary>
public enum LossTiming
{
    /// <summary>Losses, and the premium accrued on notional that goes, are paid in the middle of the period.</summary>
    MidPeriod,

    /// <summary>Losses are paid at the end of the period, and nothing accrues on lost notional.</summary>
    PeriodEnd,
}

/// <summary>How cash flows follow from defaults. The defaults are the market's.</summary>
public sealed record Conventions : IValidated
{
    /// <summary>The market's conventions.</summary>
    public static Conventions Standard { get; } = new();

    /// <summary>When losses are paid.</summary>
    public LossTiming LossTiming { get; init; } = LossTiming.MidPeriod;

    /// <summary>Whether recovered amounts retire notional from the top of the structure. The papers leave this out.</summary>
    public bool RecoveryWriteDown { get; init; } = true;

    void IValidated.Validate(Check check) => check.Defined("lossTiming", LossTiming);
}
