using System.Runtime.CompilerServices;
using Cdo.Functional.Numerics;

namespace Cdo.Functional.Losses;

/// <summary>
/// Forecasts the multiply-adds that one date would take on a lattice: passes over the buckets x buckets that hold
/// probability x blocks of nodes. Its numbers are rough. Unlike <see cref="WorkCost"/> it chooses the lattice, so a
/// change here moves results within their errors.
/// </summary>
internal static class LatticeWork
{
    /// <summary>A sum of n like terms holds its probability within about this many times sqrt(n) of them.</summary>
    private const double SupportWidth = 12;

    // The blocks of nodes for n effective names are about LeastBlocks + BlocksPerRootName x sqrt(n).
    private const double LeastBlocks = 3;
    private const double BlocksPerRootName = 0.35;

    /// <summary>A loss this close to a whole number of units counts as one.</summary>
    private const double WholeTolerance = 1e-6;

    /// <summary>Names that lose one unit are added four to a pass, so each costs this share of a pass.</summary>
    private const double UnitNameShare = 0.4;

    public static double Forecast(in LatticeRequest request, double unit, double pooledBelow, WorkMeter meter)
    {
        var exposure = request.Exposure;
        meter.Spend(WorkCost.LatticeWorkForecast(exposure.Rows));

        var rootOfNames = Math.Sqrt(exposure.EffectiveNames);
        var support = SupportWidth * exposure.MeanPerName * exposure.NamesAtRisk / rootOfNames;
        var bucketsHeld = Math.Min(request.Range, support) / unit;
        var blocks = LeastBlocks + (BlocksPerRootName * rootOfNames);

        var usesBinomial = !request.AddsNamesOneByOne || exposure.Rows <= 1;
        var passes = 0.0;
        foreach (ref readonly var amount in exposure.Amounts.AsSpan())
        {
            if (amount.IsTier || amount.Largest <= 0 || amount.IsPooledBelow(pooledBelow))
                continue;

            passes += CountPasses(amount, unit, bucketsHeld, usesBinomial, isFirstRow: passes == 0);
        }

        // Repeated distributions count only by their square root, so a costly model may take longer to stay exact.
        return Math.Sqrt(request.DistributionsPerScenario) * (passes * bucketsHeld * blocks);
    }

    /// <summary>The passes over the buckets that it takes to add one row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double CountPasses(
        in DefaultAmount amount,
        double unit,
        double bucketsHeld,
        bool usesBinomial,
        bool isFirstRow
    )
    {
        var longestStep = amount.Largest / unit;
        if (amount.Fraction is not DiscreteDistribution discrete)
            return amount.Count * (1 + (Math.Min(longestStep, bucketsHeld) / 2));

        var wholeStep = Math.Round(longestStep);
        var hasOneStep = discrete.Outcomes.Count == 1 && Math.Abs(longestStep - wholeStep) < WholeTolerance;
        if (!hasOneStep || !usesBinomial)
            return (double)amount.Count * discrete.Outcomes.Count;

        // A binomial law takes a pass for each term that matters. The first row meets a single bucket, and takes one.
        var passes = isFirstRow ? 1 : Math.Min(amount.Count, SupportWidth * Math.Sqrt(amount.Count));
        return wholeStep <= 1 ? passes * UnitNameShare : passes;
    }
}
