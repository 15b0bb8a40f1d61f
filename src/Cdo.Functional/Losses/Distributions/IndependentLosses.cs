using Cdo.Functional.Kernels;
using Cdo.Functional.Products;

namespace Cdo.Functional.Losses;

/// <summary>The loss distribution of independent names: the recursion alone, in a single scenario.</summary>
internal static class IndependentLosses
{
    /// <summary>
    /// No strike is known, so an inexact lattice is laid to resolve one part in this many of the range.
    /// </summary>
    private const double LowestStrikeDivisor = 100;

    /// <summary>As fine as the first attempt at any other whole distribution.</summary>
    private const double Fineness = 2;

    /// <summary>One scenario is cheap, so only buckets that are all but empty are dropped.</summary>
    private const double NegligibleBucket = 1e-100;

    /// <param name="pool">A pool in which no rows of the portfolio were merged.</param>
    /// <param name="defaultProbabilities">One for each row of the portfolio.</param>
    /// <param name="meter">The call's meter.</param>
    public static LossDistribution Compute(Pool pool, ValueArray<double> defaultProbabilities, WorkMeter meter)
    {
        var exposure = Exposure.Create(pool, Quantity.Loss, meter);
        var stillToCome =
            exposure.Largest == 0
                ? LossDistribution.CertainlyZero()
                : Convolve(exposure, ArrangeByPoolRow(pool, defaultProbabilities), meter);
        return stillToCome with { Realised = pool.Past.Loss };
    }

    /// <summary>
    /// Leaves out the names that have defaulted, and gives each tier its share of its name's defaults.
    /// </summary>
    private static Lanes[] ArrangeByPoolRow(Pool pool, ValueArray<double> defaultProbabilities)
    {
        var probabilities = new Lanes[pool.Rows.Length];
        for (var name = 0; name < defaultProbabilities.Count; name++)
        {
            var leadingRow = pool.PoolRowOf[name];
            if (leadingRow < 0)
                continue;

            var lastRow = leadingRow + pool.Rows[leadingRow].Tiers;
            for (var row = leadingRow; row <= lastRow; row++)
                probabilities[row] = Lane.Broadcast(defaultProbabilities[name] * pool.Rows[row].Depth);
        }

        return probabilities;
    }

    private static LossDistribution Convolve(Exposure exposure, Lanes[] probabilities, WorkMeter meter)
    {
        var lowestStrike = exposure.Largest / LowestStrikeDivisor;
        var request = new LatticeRequest(exposure, lowestStrike, HighestStrike: double.PositiveInfinity, Fineness);
        var lattice = LatticeChoice.Choose(request, meter);
        using var convolver = new RecursionConvolver(lattice, meter);
        using var mixture = new DistributionMixture(lattice, meter);

        // All eight lanes hold the same scenario, so the first takes the whole weight.
        var distribution = convolver.Convolve(probabilities, Lane.Broadcast(NegligibleBucket));
        mixture.Add(weights: Vector512.CreateScalar(1.0), distribution);
        return mixture.Normalise();
    }
}
