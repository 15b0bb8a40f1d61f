using Cdo.Functional.Kernels;
using Cdo.Functional.Models;

namespace Cdo.Functional.Losses;

/// <summary>Sees each block of scenarios that enters an integral, to accumulate more than layers from it.</summary>
internal interface IBlockObserver
{
    /// <summary>False if no better state can add anything.</summary>
    bool Accept(
        FactorScenarios strand,
        Lanes nodes,
        Lanes weights,
        ReadOnlySpan<Lanes> probabilities,
        scoped in ConditionalLossBuckets band
    );
}
