using Cdo.Functional.Cashflows;
using Cdo.Functional.Losses;
using Cdo.Functional.Pricing;

namespace Cdo.Functional.Deals;

/// <summary>The answer to a request. <see cref="DealJson"/> writes any of them as JSON.</summary>
public abstract record Report
{
    private protected Report() { }

    /// <summary>What the reader should know about the results.</summary>
    public ValueArray<Warning> Warnings { get; init; }
}

/// <summary>One price for each product, in the deal's order.</summary>
public sealed record PriceReport : Report
{
    /// <summary>The prices of all products, whatever their kind.</summary>
    public required ValueArray<ProductPrice> Results { get; init; }

    /// <summary>Those of the swaps: tranches, baskets, CDS and CDO-squareds.</summary>
    public ValueArray<SwapPrice> Swaps => [.. Results.OfType<SwapPrice>()];

    /// <summary>Those of the cash-flow CDOs.</summary>
    public ValueArray<CashflowPrice> CashflowCdos => [.. Results.OfType<CashflowPrice>()];

    /// <summary>Those of the mortgage CDOs.</summary>
    public ValueArray<MortgagePrice> MortgageCdos => [.. Results.OfType<MortgagePrice>()];
}

/// <summary>The distribution of a pool's loss at one horizon.</summary>
public sealed record LossReport : Report
{
    /// <summary>The horizon, in years.</summary>
    public required double Years { get; init; }

    /// <summary>The expected loss, as a share of the pool's notional.</summary>
    public required double ExpectedLoss { get; init; }

    /// <summary>What stood in for the exact distribution, if anything.</summary>
    public required Approximation Approximation { get; init; }

    /// <summary>Every loss on the lattice, ascending.</summary>
    public required ValueArray<LossOutcome> Results { get; init; }
}

/// <summary>One point of a loss distribution.</summary>
/// <param name="Loss">A share of the pool's notional.</param>
/// <param name="Probability">The probability of that loss.</param>
/// <param name="Cumulative">The probability of that loss or less.</param>
public sealed record LossOutcome(double Loss, double Probability, double Cumulative);
