namespace Cdo.Functional.Kernels;

/// <summary>One outcome for a name, with a probability that depends on the factor.</summary>
/// <param name="Units">The loss, in lattice units.</param>
/// <param name="Probability">In each lane, the probability of that loss given the factor, but not a default.</param>
internal readonly record struct ConditionalLossStep(int Units, Lanes Probability);
