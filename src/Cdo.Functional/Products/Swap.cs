using Cdo.Functional.Market;

namespace Cdo.Functional.Products;

/// <summary>Protection bought for an upfront and a running premium. Values are the protection buyer's.</summary>
public abstract record Swap : Product
{
    /// <summary>The price of a swap with no upfront.</summary>
    private const double ParPrice = 100;

    private protected Swap() { }

    /// <summary>The premium that the buyer pays each year on the outstanding notional, in basis points.</summary>
    public double RunningBp { get; init; }

    /// <summary>What the buyer pays at the start, as a share of notional. Negative if the buyer receives it.</summary>
    public double Upfront { get; init; }

    /// <summary>The upfront as a price, in its place: 104.56 is an upfront of -0.0456.</summary>
    public double? Price { get; init; }

    /// <summary>
    /// The size of the position before any defaults, in money. Each kind of swap has its own default.
    /// </summary>
    public double? Notional { get; init; }

    /// <summary>The swap's own maturity, in place of the deal's.</summary>
    public PaymentSchedule? Schedule { get; init; }

    /// <summary>The upfront as a share of notional, whether it was given as one or as a price.</summary>
    internal double AgreedUpfront => Price is { } price ? 1 - (price / ParPrice) : Upfront;

    internal override void Validate(Check check)
    {
        check.Within("runningBp", RunningBp, Limits.SpreadBp);

        var upfrontIsValid = check.Within("upfront", Upfront, Limits.Upfront);
        var priceIsValid = check.Within("price", Price, Limits.Price);
        var hasBoth = Price is not null && Upfront != 0;
        if (upfrontIsValid && priceIsValid && hasBoth)
            check.Fail(FaultKind.Conflict, "price", "it together with upfront", "only one of them");

        check.Optional("schedule", Schedule);
        check.Within("notional", Notional, Limits.Money);
    }
}
