namespace Cdo.Functional.Kernels;

/// <summary>One outcome of a name's default.</summary>
/// <param name="Step">The loss, in lattice units.</param>
/// <param name="Probability">The probability of that loss, given that the name defaults.</param>
internal readonly record struct LossStep(int Step, double Probability);
