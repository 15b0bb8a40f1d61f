namespace Cdo.Functional.Models;

/// <summary>A correlation matrix reduced to a few factors.</summary>
/// <param name="Model">The loadings.</param>
/// <param name="Residual">The root mean square of what they miss of the correlations off the diagonal.</param>
public sealed record FactorReduction(LoadingMatrix Model, double Residual);
