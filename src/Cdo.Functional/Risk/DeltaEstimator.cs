namespace Cdo.Functional.Risk;

/// <summary>How a simulation estimates hazard deltas.</summary>
public enum DeltaEstimator
{
    /// <summary>
    /// Each name's own noise is integrated out. It serves tranches under copulas; all else is bumped.
    /// </summary>
    Conditional,

    /// <summary>Each row's hazard is raised, and the deal repriced on the same random numbers.</summary>
    Bump,
}
