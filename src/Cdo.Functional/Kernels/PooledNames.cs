namespace Cdo.Functional.Kernels;

/// <summary>Equal names, each much smaller than a lattice unit, whose default loses W units.</summary>
/// <param name="Row">The row that holds their default probability.</param>
/// <param name="Count">The number of names.</param>
/// <param name="FirstMoment">E[W].</param>
/// <param name="SecondMoment">E[W^2].</param>
/// <param name="ThirdMoment">E[W^3].</param>
internal readonly record struct PooledNames(
    int Row,
    int Count,
    double FirstMoment,
    double SecondMoment,
    double ThirdMoment
);
