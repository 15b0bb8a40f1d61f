namespace Cdo.Functional.Kernels;

/// <summary>The first three cumulants of a loss X in each lane. Those of independent losses add.</summary>
/// <param name="Mean">E[X].</param>
/// <param name="Variance">E[(X - Mean)^2].</param>
/// <param name="Third">E[(X - Mean)^3].</param>
internal readonly record struct Cumulants(Lanes Mean, Lanes Variance, Lanes Third);
