namespace Cdo.Functional.Kernels;

/// <summary>Equal names, each much smaller than a lattice unit, with the raw moments of one's loss in units.</summary>
internal readonly record struct PooledNames(int Row, int Count, double First, double Second, double Third);
