namespace Cdo.Functional.Models;

/// <summary>The line -Distance + Slope t, which Nimmanunta (2006) writes a + b t. A process starts at 0.</summary>
/// <param name="Distance">How far below the process it starts, in standard deviations of a year's change.</param>
/// <param name="Slope">How far it rises in a year, in the same unit.</param>
internal readonly record struct LinearBarrier(double Distance, double Slope)
{
    // The range of distances that a fit searches.
    public const double LeastDistance = 0.02;
    public const double GreatestDistance = 30;
}
