namespace Cdo.Functional.Losses;

/// <summary>What a lattice is wanted for.</summary>
/// <param name="Exposure">The rows' losses.</param>
/// <param name="LowestStrike">The lowest strike, which an inexact lattice must resolve.</param>
/// <param name="HighestStrike">The highest strike, or infinity for the whole distribution.</param>
/// <param name="Fineness">Buckets of an inexact lattice, relative to the usual number.</param>
internal readonly record struct LatticeRequest(
    Exposure Exposure,
    double LowestStrike,
    double HighestStrike,
    double Fineness
)
{
    /// <summary>Whether equal names must be added one at a time, as the adjoint does.</summary>
    public bool AddsNamesOneByOne { get; init; }

    /// <summary>How many distributions a scenario of the model costs.</summary>
    public double DistributionsPerScenario { get; init; } = 1;

    /// <summary>The range of losses that the buckets must span.</summary>
    public double Range => Math.Min(HighestStrike, Exposure.Largest);

    /// <summary>A smaller unit would need more buckets than are allowed.</summary>
    public double LeastUnit => Range / Limits.Buckets;
}
