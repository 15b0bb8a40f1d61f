using Cdo.Functional.Market;
using Cdo.Functional.Simulation;

namespace Cdo.Functional.Pricing;

/// <summary>
/// The figures that a simulation tallies for each swap, by their places. Each is kept near 1 in size.
/// </summary>
internal static class SwapFigures
{
    /// <summary>The protection leg, over <see cref="LegScale"/>.</summary>
    public const int Protection = 0;

    /// <summary>What defaults take from the risk-free annuity, over <see cref="LegScale"/>.</summary>
    public const int LostAnnuity = 1;

    public const int LossAtMaturity = 2;

    /// <summary>The whole pool's loss at maturity, which is the control variate.</summary>
    public const int PoolLoss = 3;

    public static TallyLayout Layout => new(Size: 4);

    /// <summary>A bound on either leg.</summary>
    public static double LegScale(LegWeights weights) =>
        Math.Max(weights.OnLoss.Sum(Math.Abs), weights.OnNotionalReduction.Sum(Math.Abs));
}
