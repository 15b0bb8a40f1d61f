namespace Cdo.Functional.Kernels;

/// <summary>A loss of <paramref name="Step"/> lattice units, with a probability that differs by lane.</summary>
internal readonly record struct ConditionalLossStep(int Step, Lanes Probability);
