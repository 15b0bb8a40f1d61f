using Cdo.Functional.Market;
using Cdo.Functional.Numerics;

namespace Cdo.Functional.Products;

/// <summary>Equal names of a <see cref="Pool"/>.</summary>
/// <param name="Count">How many there are.</param>
/// <param name="Size">One name's share of the pool's original notional.</param>
/// <param name="Recovery">The share of its own notional that a name recovers at default.</param>
/// <param name="Loss">The share that it loses: one minus the recovery.</param>
/// <param name="Hazard">Defaults per year.</param>
/// <param name="Loading">The loading on the common factor, if it is not the model's.</param>
/// <param name="Sector">The sector, for models that group names.</param>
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
    /// Under Krekel's recovery, the number of rows that follow this one, one for each lower recovery. Each of these
    /// tiers has a count of zero and stands for the defaults that recover that much or less, so that any model
    /// conditions it like a name.
    /// </summary>
    public int Tiers { get; init; }

    /// <summary>The share of the name's defaults that the row stands for. It is below 1 only in a tier.</summary>
    public double Depth { get; init; } = 1;
}
