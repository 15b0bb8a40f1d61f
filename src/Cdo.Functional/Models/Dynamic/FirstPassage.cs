using Cdo.Functional.Numerics;

namespace Cdo.Functional.Models;

/// <summary>
/// First passage over a linear barrier, by a process of independent increments and unit variance a year.
/// </summary>
internal abstract record FirstPassage
{
    /// <summary>
    /// The least share of the variance that a part of the process has. With none, it would have no law.
    /// </summary>
    public const double LeastVarianceShare = 1e-6;

    /// <summary>The years between the points of a simulated path, and of a fitted credit curve.</summary>
    public abstract double Step { get; }

    /// <summary>
    /// Whether it is Brownian motion, watched between the steps too. Otherwise it is watched at each.
    /// </summary>
    public abstract bool IsContinuous { get; }

    /// <summary>The distribution of the change over a time, scaled to unit variance.</summary>
    public abstract Fin<Distribution> TabulateIncrement(double years, WorkMeter meter);

    /// <summary>
    /// For barriers of one slope, the function from a distance to the default probabilities after each of a number of
    /// steps. It is cheap to call for many distances.
    /// </summary>
    /// <param name="slope">The slope of the barriers.</param>
    /// <param name="steps">The number of steps.</param>
    /// <param name="stepIncrement">What <see cref="TabulateIncrement"/> gives for one step.</param>
    /// <param name="meter">Counts the work.</param>
    public abstract Func<double, double[]> DefaultProbabilitiesByDistance(
        double slope,
        int steps,
        Distribution stepIncrement,
        WorkMeter meter
    );

    /// <summary>
    /// The probability that a process with a share of the variance meets a barrier within the years given, as a
    /// function of where the barrier ends, in standard deviations of the process there. That rises from 0 to 1, so it
    /// is a distribution function.
    /// </summary>
    public abstract Fin<Distribution> TabulateCrossing(double distance, double share, double years, WorkMeter meter);
}
