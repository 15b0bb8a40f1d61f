namespace Cdo.Functional.Kernels;

/// <summary>One outcome of a default: a loss of <paramref name="Step"/> lattice units, with its probability.</summary>
internal readonly record struct LossStep(int Step, double Probability);
