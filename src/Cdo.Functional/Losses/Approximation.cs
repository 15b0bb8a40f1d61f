namespace Cdo.Functional.Losses;

/// <summary>
/// What stood in for the exact conditional loss distribution. The error of a result includes its effect. Each member
/// goes further than the one before.
/// </summary>
public enum Approximation
{
    /// <summary>Losses share a unit, and the lattice holds them exactly.</summary>
    None,

    /// <summary>Each loss is split between the two nearest lattice points, which keeps expected loss exact.</summary>
    SplitLattice,

    /// <summary>
    /// As well, the smallest names of a large pool are summed by their first three conditional cumulants.
    /// </summary>
    PooledSmallNames,
}
