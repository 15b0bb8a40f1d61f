using Cdo.Functional.Losses;

namespace Cdo.Functional.Pricing;

/// <summary>
/// The price of a swap, to the protection buyer. All but the amounts of money are per unit of its outstanding notional.
/// </summary>
public sealed record SwapPrice : ProductPrice
{
    /// <summary>
    /// The running premium, in basis points a year, at which the swap is worth nothing with no upfront.
    /// </summary>
    public required double ParSpreadBp { get; init; }

    /// <summary>
    /// A bound on the numerical error of <see cref="ParSpreadBp"/>, or its standard error if it was simulated.
    /// </summary>
    public required double ErrorBp { get; init; }

    /// <summary>The present value of the losses paid to the buyer, per unit of outstanding notional.</summary>
    public required double ProtectionLeg { get; init; }

    /// <summary>The present value of a running premium of 1 a year, per unit of outstanding notional.</summary>
    public required double RiskyAnnuity { get; init; }

    /// <summary>
    /// The clean upfront at which the swap is worth nothing, given its running premium. Negative if the buyer receives
    /// it.
    /// </summary>
    public required double FairUpfront { get; init; }

    /// <summary>The fair upfront as a price: 100 (1 - fair upfront).</summary>
    public required double Price { get; init; }

    /// <summary>
    /// For a dated swap, the premium accrued at step-in, as a share of outstanding notional, which the seller hands
    /// back at settlement.
    /// </summary>
    public double? Accrued { get; init; }

    /// <summary>
    /// For a dated swap, what the buyer pays at settlement, in money: the fair upfront less the accrued.
    /// </summary>
    public double? CashAmount { get; init; }

    /// <summary>The loss still expected by maturity, undiscounted, as a share of outstanding notional.</summary>
    public required double ExpectedLoss { get; init; }

    /// <summary>Protection less running premium and upfront, in money.</summary>
    public required double Value { get; init; }

    /// <summary>The notional before any defaults, in money.</summary>
    public required double Notional { get; init; }

    /// <summary>What past defaults have left of the notional, in money.</summary>
    public required double OutstandingNotional { get; init; }

    /// <summary>How many paths were simulated, if any.</summary>
    public long? Paths { get; init; }

    /// <summary>What stood in for the exact loss distribution, if anything.</summary>
    public required Approximation Approximation { get; init; }
}
