using System.Runtime.CompilerServices;
using Cdo.Functional.Kernels;
using Cdo.Functional.Models;

namespace Cdo.Functional.Losses;

/// <summary>
/// The distribution of one cluster's loss given the outer factor M: P(j | M) = the integral of P(j | M, S) over the
/// cluster's own factor S. The lanes of the result are eight values of M. Each is integrated in turn, with eight values
/// of S in the lanes.
/// </summary>
internal sealed class ClusterIntegrator(LossIntegral integral, int buckets, int mostRows, WorkBatch work) : IDisposable
{
    /// <summary>However little a node of S weighs, it drops no bucket that holds more than this.</summary>
    private const double LargestDroppedBucket = 1e-6;

    /// <summary>Keeps a denominator off zero.</summary>
    private const double Tiny = 1e-300;

    /// <summary>The sum of weight x P(j | M, S) for each bucket j. It is zero between integrals.</summary>
    private readonly Scratch mixture = new(buckets);
    private readonly Scratch innerProbabilities = new(mostRows);

    /// <summary>The distribution from bucket 0, as far as it has any probability.</summary>
    /// <param name="cluster">The cluster.</param>
    /// <param name="outerProbabilities">The default probability of each row of the whole pool, given M.</param>
    /// <param name="negligible">The probability that may be neglected, given M.</param>
    /// <param name="destination">Room for the result, with an entry for each bucket.</param>
    public Span<Lanes> Integrate(
        ClusterPool cluster,
        ReadOnlySpan<Lanes> outerProbabilities,
        Lanes negligible,
        Span<Lanes> destination
    )
    {
        work.Add(WorkCost.ClusterSetUp(destination.Length));
        destination.Clear();
        var sums = mixture.Span;

        // A cluster that does not move with M needs one integral for all eight lanes.
        var lanesAreAlike = AreLanesAlike(cluster.Rows, outerProbabilities);
        var lanes = lanesAreAlike ? 1 : Lane.Width;
        var length = 0;
        for (var lane = 0; lane < lanes; lane++)
        {
            var negligibleInLane = lanesAreAlike ? Lane.Smallest(negligible) : negligible[lane];
            cluster.LoadMarginals(outerProbabilities, lane);
            var highestBucket = MixOverFactor(cluster, negligibleInLane);
            for (var bucket = 0; bucket <= highestBucket; bucket++)
            {
                var probability = Vector512.Sum(sums[bucket]);
                sums[bucket] = Lanes.Zero;
                destination[bucket] = lanesAreAlike
                    ? Lane.Broadcast(probability)
                    : destination[bucket].WithElement(lane, probability);
            }

            length = Math.Max(length, highestBucket + 1);
            work.Add(WorkCost.ClusterLane(cluster.Rows.Length, highestBucket));
        }

        return destination[..length];
    }

    public void Dispose()
    {
        mixture.Dispose();
        innerProbabilities.Dispose();
    }

    private static bool AreLanesAlike(int[] rows, ReadOnlySpan<Lanes> probabilities)
    {
        foreach (var row in rows)
        {
            if (probabilities[row] != Lane.Broadcast(probabilities[row][0]))
                return false;
        }

        return true;
    }

    /// <summary>Adds every scenario of S to the mixture, and gives the highest bucket that it reaches.</summary>
    private int MixOverFactor(ClusterPool cluster, double negligible)
    {
        var highestBucket = 0;
        foreach (var scenarios in cluster.LayScenarios(cluster.ChooseQuadrature(negligible)))
            highestBucket = Math.Max(highestBucket, MixScenarios(cluster, scenarios, negligible));
        return highestBucket;
    }

    private int MixScenarios(ClusterPool cluster, FactorScenarios scenarios, double negligible)
    {
        var probabilities = innerProbabilities.Span[..cluster.Rows.Length];
        var highestBucket = 0;
        var lossHasVanished = false;
        for (var block = 0; block < scenarios.Rule.BlockCount; block++)
        {
            work.Add(lossHasVanished ? WorkCost.ClusterBlockWithoutLoss : WorkCost.ClusterBlock(probabilities.Length));
            var (nodes, weights) = scenarios.Rule.GetBlock(block);

            // Once a block has no chance of loss, neither have the better ones after it.
            if (lossHasVanished && integral.Exposure.FallsWithFactor)
            {
                mixture.Span[0] += weights;
                continue;
            }

            scenarios.FillProbabilities(nodes, probabilities);
            var reach = integral.LossModel.IsGranular
                ? MixMeans(cluster.Convolver.Lattice, probabilities, weights)
                : MixDistributions(cluster.Convolver, probabilities, weights, negligible);
            highestBucket = Math.Max(highestBucket, reach.HighestBucket);
            lossHasVanished = reach.RiskInBestState < negligible;
        }

        return highestBucket;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private BlockReach MixDistributions(
        LossConvolver convolver,
        ReadOnlySpan<Lanes> probabilities,
        Lanes weights,
        double negligible
    )
    {
        var threshold = Lane.Broadcast(ClusterPool.NegligibleShare * negligible) / (weights + Lane.Broadcast(Tiny));
        var dropThreshold = Vector512.MinNative(Lane.Broadcast(LargestDroppedBucket), threshold);
        var distribution = convolver.Convolve(probabilities, dropThreshold);

        var sums = mixture.Span;
        for (var bucket = distribution.Low; bucket <= distribution.High; bucket++)
            sums[bucket] = Lane.MultiplyAdd(weights, distribution.Buckets[bucket], sums[bucket]);

        var chanceOfLoss = 1 - distribution.Buckets[0][Lane.Width - 1];
        var reach = new BlockReach(distribution.High, chanceOfLoss);
        distribution.Clear();
        return reach;
    }

    /// <summary>
    /// An infinitely granular cluster loses its mean, which is split between the two nearest buckets.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private BlockReach MixMeans(Lattice lattice, ReadOnlySpan<Lanes> probabilities, Lanes weights)
    {
        var meanInUnits = PooledKernel.SumCumulants(lattice.Pooled, probabilities).Mean;
        var highestBucket = PooledKernel.ScatterOntoBuckets(meanInUnits, weights, mixture.Span);
        return new BlockReach(highestBucket, meanInUnits[Lane.Width - 1]);
    }

    /// <summary>
    /// How far the loss reaches in a block, and a bound on its chance of leaving bucket 0 in the last lane.
    /// </summary>
    private readonly record struct BlockReach(int HighestBucket, double RiskInBestState);
}
