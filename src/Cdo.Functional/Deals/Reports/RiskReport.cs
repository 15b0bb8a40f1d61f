using Cdo.Functional.Risk;

namespace Cdo.Functional.Deals;

/// <summary>The risk of each product, in the deal's order, and of the pool.</summary>
public sealed record RiskReport : Report
{
    /// <summary>The products' risks.</summary>
    public required ValueArray<SwapRisk> Results { get; init; }

    /// <summary>The pool's tail, if it was asked for.</summary>
    public PoolRisk? Pool { get; init; }

    /// <summary>The confidence of value-at-risk and expected shortfall.</summary>
    public required double Confidence { get; init; }
}
