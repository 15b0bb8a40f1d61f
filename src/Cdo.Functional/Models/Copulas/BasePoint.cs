namespace Cdo.Functional.Models;

/// <summary>The Gaussian correlation of the base tranche from 0 to <paramref name="Detach"/>.</summary>
/// <param name="Detach">A share of the pool's original notional.</param>
/// <param name="Correlation">From 0 to 1 inclusive.</param>
public sealed record BasePoint(double Detach, double Correlation)
{
    /// <summary>
    /// The maturity that the point is for, on a surface of several. Give it on all points or on none.
    /// </summary>
    public double? Years { get; init; }
}
