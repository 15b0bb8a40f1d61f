namespace Cdo.Functional.Products;

/// <summary>Protection bought for an upfront and a running premium. Values are the protection buyer's.</summary>
public abstract record Swap : Product
{
    private protected Swap() { }

    /// <summary>The premium that the buyer pays each year on the outstanding notional, in basis points.</summary>
    public double RunningBp { get; init; }

    /// <summary>What the buyer pays at the start, as a share of notional. Negative if the buyer receives it.</summary>
    public double Upfront { get; init; }

    /// <summary>The upfront as a price, in its place: 104.56 is an upfront of -0.0456.</summary>
    public double? Price { get; init; }

    /// <summary>The size of the position before any defaults, in money. Each kind of swap has its own default.</summary>
    public double? Notional { get; init; }

    /// <summary>The swap's own maturity, in place of the deal's.</summary>
    public Market.PaymentSchedule? Schedule { get; init; }

    internal double AgreedUpfront => Price is { } price ? 1 - (price / 100) : Upfront;

    internal override void Validate(Check check)
    {
        check.Within("runningBp", RunningBp, Limits.SpreadBp);
        if (
            check.Within("upfront", Upfront, Limits.Upfront) & check.Within("price", Price, Limits.Price)
            && Price is not null
            && Upfront != 0
        )
            check.Fail(FaultKind.Conflict, "price", "it together with upfront", "only one of them");
        check.Optional("schedule", Schedule).Within("notional", Notional, Limits.Money);
    }
}
