using Cdo.Functional.Kernels;
using Cdo.Functional.Numerics;

namespace Cdo.Functional.Losses;

/// <summary>
/// Chooses the loss unit. The lattice is exact if that can be afforded. Otherwise losses are split between buckets, and
/// in a large pool the smallest names are pooled as well.
/// </summary>
/// <remarks>
/// The numbers here are tuned. They trade the time of a first attempt against the chance of needing a second: the error
/// of an inexact lattice is measured afterwards, by <see cref="LatticeErrorProbes"/>.
/// </remarks>
internal static class LatticeChoice
{
    /// <summary>The most for an exact lattice, in multiply-adds for one date: about a second for a deal.</summary>
    private const double ExactWork = 2e7;

    /// <summary>The pool is large if a usual split lattice would cost more than this.</summary>
    private const double LargePoolWork = 4e6;

    /// <summary>Refinement stops making a split lattice finer at this cost.</summary>
    private const double MostWork = 3e8;

    /// <summary>The factor by which the unit, or the bound of pooling, grows until the work is affordable.</summary>
    private const double Growth = 1.25;

    // The usual buckets in the range. Atoms near a strike need a fine lattice. Continuous recoveries leave none, and
    // cost far more for each bucket.
    private const double BucketsForAtoms = 512;
    private const double BucketsForMixedRecoveries = 128;
    private const double BucketsForContinuousRecoveries = 64;

    // The usual buckets in one name's mean loss, where that gives a smaller unit.
    private const double BucketsPerDiscreteName = 4;
    private const double BucketsPerContinuousName = 8;

    // A large pool's loss is smooth, so its unit need resolve only the range and the lowest strike. That strike counts
    // as no lower than one part in LargestStrikeRatio of the range.
    private const double LargePoolBuckets = 512;
    private const double BucketsBelowLowestStrike = 48;
    private const double LargestStrikeRatio = 100;

    /// <summary>In a large pool, names that lose less than this many units are pooled.</summary>
    private const double PooledUnits = 2;

    // The usual and the greatest number of buckets for an infinitely granular pool.
    private const double GranularBuckets = 512;
    private const double MostGranularBuckets = 8192;

    /// <summary>The exact lattice if the names' losses share a practical unit, otherwise an inexact one.</summary>
    public static Lattice Choose(in LatticeRequest request, WorkMeter meter)
    {
        var commonUnit = CommonUnit.Find(request.Exposure.Amounts, request.LeastUnit);
        if (commonUnit is { } unit && LatticeWork.Forecast(request, unit, pooledBelow: 0, meter) <= ExactWork)
            return Lattice.Create(request.Exposure, unit, request.HighestStrike, 0, Approximation.None, meter);

        return ChooseInexact(request, meter);
    }

    /// <summary>The lattice of an infinitely granular pool: every row is pooled, and adds no variance.</summary>
    public static Lattice ChooseGranular(in LatticeRequest request, WorkMeter meter)
    {
        const double PoolEveryName = double.PositiveInfinity;
        var exposure = request.Exposure;
        var unit = request.Range / Math.Min(GranularBuckets * request.Fineness, MostGranularBuckets);
        var lattice = CreateSplit(request, unit, PoolEveryName, meter);

        // A whole row acts as one name that has a mean and no higher moments.
        return lattice with
        {
            Names = [.. exposure.Amounts.Select(amount => new LatticeName(amount.Count, Steps: []))],
            Pooled =
            [
                .. exposure.MeansPerProbability.Select((mean, row) => new PooledNames(row, 1, mean / unit, 0, 0)),
            ],
            Approximation = Approximation.PooledSmallNames,
        };
    }

    private static Lattice ChooseInexact(in LatticeRequest request, WorkMeter meter)
    {
        var usualUnit = ChooseSplitUnit(request);
        var isCostly = LatticeWork.Forecast(request, usualUnit, pooledBelow: 0, meter) > LargePoolWork;
        var isLarge = isCostly || usualUnit > request.Exposure.MeanPerName;
        if (isLarge)
            usualUnit = Math.Max(usualUnit, ChooseLargePoolUnit(request));

        var unit = Math.Max(usualUnit / request.Fineness, request.LeastUnit);
        var pooledBelow = isLarge ? ChoosePoolingBound(request, unit, usualUnit, meter) : 0;
        while (unit < usualUnit && LatticeWork.Forecast(request, unit, pooledBelow, meter) > MostWork)
            unit *= Growth;

        return CreateSplit(request, unit, pooledBelow, meter);
    }

    /// <summary>The usual unit of a split lattice, which resolves both a name's loss and the range.</summary>
    private static double ChooseSplitUnit(in LatticeRequest request)
    {
        var amounts = request.Exposure.Amounts;
        var hasAtoms = Array.Exists(amounts, amount => amount.Fraction is DiscreteDistribution && amount.Largest > 0);
        var hasContinuous = Array.Exists(amounts, amount => amount.Fraction is not DiscreteDistribution);

        var bucketsPerName = hasContinuous ? BucketsPerContinuousName : BucketsPerDiscreteName;
        var bucketsInRange = (hasAtoms, hasContinuous) switch
        {
            (true, false) => BucketsForAtoms,
            (true, true) => BucketsForMixedRecoveries,
            (false, _) => BucketsForContinuousRecoveries,
        };
        var unit = Math.Min(request.Exposure.MeanPerName / bucketsPerName, request.Range / bucketsInRange);
        return Math.Max(unit, request.LeastUnit);
    }

    private static double ChooseLargePoolUnit(in LatticeRequest request)
    {
        var lowestStrike = Math.Max(request.LowestStrike, request.Range / LargestStrikeRatio);
        return Math.Min(request.Range / LargePoolBuckets, lowestStrike / BucketsBelowLowestStrike);
    }

    /// <summary>A lattice finer than usual pools fewer names than usual, as far as can be afforded.</summary>
    private static double ChoosePoolingBound(in LatticeRequest request, double unit, double usualUnit, WorkMeter meter)
    {
        var usualBound = PooledUnits * usualUnit;
        var bound = PooledUnits * unit;
        while (bound < usualBound && LatticeWork.Forecast(request, unit, bound, meter) > ExactWork)
            bound *= Growth;
        return bound;
    }

    private static Lattice CreateSplit(in LatticeRequest request, double unit, double pooledBelow, WorkMeter meter) =>
        Lattice.Create(request.Exposure, unit, request.HighestStrike, pooledBelow, Approximation.SplitLattice, meter);
}
