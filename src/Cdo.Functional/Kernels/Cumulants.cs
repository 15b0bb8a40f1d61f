namespace Cdo.Functional.Kernels;

/// <summary>The first three cumulants of a loss in each lane, or the raw moments of one name's loss.</summary>
internal readonly record struct Cumulants(Lanes Mean, Lanes Variance, Lanes Third);
