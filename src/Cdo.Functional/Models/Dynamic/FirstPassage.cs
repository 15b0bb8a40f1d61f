using Cdo.Functional.Numerics;

namespace Cdo.Functional.Models;

/// <summary>First passage of a process of unit variance a year over a linear barrier.</summary>
internal abstract class FirstPassage
{
    /// <summary>The time between the points of a simulated path, and of a fitted credit curve.</summary>
    public abstract double Step { get; }

    public abstract bool IsContinuous { get; }

    /// <summary>The standardised law of the change over a time.</summary>
    public abstract Distribution Increment(double years);

    /// <summary>For one slope: from a distance, the default probabilities after each of a number of steps.</summary>
    public abstract Func<double, double[]> Defaults(double slope, int steps);

    /// <summary>
    /// For a process with this share of the variance: as a function of where the barrier ends, in standard deviations,
    /// the probability of meeting it within the years given. That rises from 0 to 1, so it is a law.
    /// </summary>
    public abstract Distribution Crossing(double distance, double share, double years);
}
