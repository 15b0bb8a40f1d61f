using Cdo.Functional.Market;
using Cdo.Functional.Numerics;

namespace Cdo.Functional.Products;

/// <summary>Equal names of a <see cref="Pool"/>. Size is one name's share of the pool's notional.</summary>
internal readonly record struct PoolRow(
    int Count,
    double Size,
    RecoveryDistribution Recovery,
    RecoveryDistribution Loss,
    RateCurve Hazard,
    double? Loading,
    string? Sector
)
{
    /// <summary>
    /// Under Krekel's recovery, the number of rows that follow this one, one for each lower recovery. They have a count
    /// of zero and stand for defaults at least that deep, so that any model conditions them like names.
    /// </summary>
    public int Tiers { get; init; }

    /// <summary>The share of the name's defaults that the row stands for.</summary>
    public double Depth { get; init; } = 1;
}
