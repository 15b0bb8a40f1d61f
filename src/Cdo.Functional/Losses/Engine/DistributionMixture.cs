using Cdo.Functional.Kernels;
using Cdo.Functional.Models;
using Cdo.Functional.Numerics;

namespace Cdo.Functional.Losses;

/// <summary>Sums weight x P(L = j | M) over the scenarios of M, which gives P(L = j).</summary>
internal sealed class DistributionMixture(Lattice lattice, WorkMeter meter) : IBlockObserver, IDisposable
{
    private readonly Scratch sums = new(lattice.Top + 1, meter);

    /// <summary>The weight of the good states that were not visited, since they hold no loss.</summary>
    private Lanes skippedWeight;

    public bool Observe(
        FactorScenarios scenarios,
        Lanes nodes,
        Lanes weights,
        ReadOnlySpan<Lanes> probabilities,
        scoped in ConditionalLossBuckets distribution
    )
    {
        Add(weights, distribution);
        return distribution.High > 0;
    }

    public void SkipGoodStates(FactorScenarios scenarios, QuadratureRule rule, int firstBlock)
    {
        for (var block = firstBlock; block < rule.BlockCount; block++)
            skippedWeight += scenarios.Mass * rule.GetBlock(block).Weights;
    }

    public void Add(Lanes weights, scoped in ConditionalLossBuckets distribution)
    {
        var mixture = sums.Span;
        for (var bucket = distribution.Low; bucket <= distribution.High; bucket++)
            mixture[bucket] = Lane.MultiplyAdd(weights, distribution.Buckets[bucket], mixture[bucket]);
    }

    /// <summary>
    /// The probability that the mixture really holds, in all its buckets and in the states not visited. It differs from
    /// 1 by the error of quadrature, the tails cut off and the buckets dropped.
    /// </summary>
    public double SumMass()
    {
        var mass = skippedWeight;
        foreach (var bucket in sums.Span)
            mass += bucket;
        return Vector512.Sum(mass);
    }

    /// <summary>The mixture as probabilities that sum to 1: no loss takes what the other buckets leave.</summary>
    public LossDistribution Normalise()
    {
        var mixture = sums.Span;
        var probabilities = new double[mixture.Length];
        for (var bucket = 1; bucket < probabilities.Length; bucket++)
            probabilities[bucket] = Math.Max(0, Vector512.Sum(mixture[bucket]));

        var probabilityOfLoss = probabilities.Sum();
        probabilities[0] = Math.Max(0, 1 - probabilityOfLoss);
        if (probabilityOfLoss > 1)
            probabilities = Array.ConvertAll(probabilities, probability => probability / probabilityOfLoss);

        return new LossDistribution(lattice.Unit, probabilities, lattice.Approximation);
    }

    public void Dispose() => sums.Dispose();
}
