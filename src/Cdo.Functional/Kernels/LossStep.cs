namespace Cdo.Functional.Kernels;

/// <summary>One outcome of a name's default.</summary>
/// <param name="Units">The loss, in lattice units.</param>
/// <param name="Probability">The probability of that loss, given that the name defaults.</param>
internal readonly record struct LossStep(int Units, double Probability);
