using Cdo.Functional.Kernels;
using Cdo.Functional.Models;
using Cdo.Functional.Numerics;

namespace Cdo.Functional.Losses;

/// <summary>Sees each block of eight scenarios that enters an integral, to accumulate more than layers.</summary>
internal interface IBlockObserver
{
    /// <summary>Takes in one block, and says whether a better state could still add anything.</summary>
    /// <param name="scenarios">The scenarios that the block is part of.</param>
    /// <param name="nodes">The values of the factor, from worse to better.</param>
    /// <param name="weights">The probability that each node stands for.</param>
    /// <param name="probabilities">Each row's conditional default probability.</param>
    /// <param name="distribution">The conditional loss distribution, if the integral has a lattice.</param>
    bool Observe(
        FactorScenarios scenarios,
        Lanes nodes,
        Lanes weights,
        ReadOnlySpan<Lanes> probabilities,
        scoped in ConditionalLossBuckets distribution
    );

    /// <summary>Learns that a rule's blocks from <paramref name="firstBlock"/> on will not be visited.</summary>
    void SkipGoodStates(FactorScenarios scenarios, QuadratureRule rule, int firstBlock) { }
}
