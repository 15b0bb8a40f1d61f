namespace Cdo.Functional.Models;

/// <summary>How base correlation prices strikes that it has no point for.</summary>
public enum StrikeInterpolation
{
    /// <summary>
    /// Base-tranche expected loss is interpolated so that it stays increasing and concave if the points are.
    /// </summary>
    ExpectedLoss,

    /// <summary>
    /// Correlation is linear between points and flat beyond. Thin tranches can get negative expected losses.
    /// </summary>
    LinearCorrelation,
}
