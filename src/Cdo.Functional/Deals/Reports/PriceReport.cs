using Cdo.Functional.Cashflows;
using Cdo.Functional.Pricing;

namespace Cdo.Functional.Deals;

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
