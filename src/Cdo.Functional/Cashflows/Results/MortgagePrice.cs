using Cdo.Functional.Pricing;

namespace Cdo.Functional.Cashflows;

/// <summary>The price of a mortgage CDO's equity.</summary>
public sealed record MortgagePrice : ProductPrice
{
    /// <summary>The sum of the loans' default probabilities by maturity.</summary>
    public required double ExpectedDefaults { get; init; }

    /// <summary>The size of the equity, in loans.</summary>
    public required int EquityLoans { get; init; }

    /// <summary>
    /// The premium, as a fraction a year, on the equity's outstanding notional that makes up for its losses.
    /// </summary>
    public required double BreakEvenYield { get; init; }

    /// <summary>The standard error of <see cref="BreakEvenYield"/>, in basis points.</summary>
    public required double ErrorBp { get; init; }

    /// <summary>How many paths were simulated.</summary>
    public required long Paths { get; init; }
}
