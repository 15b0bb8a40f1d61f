namespace Cdo.Functional.Models;

/// <summary>How finely to integrate over a model's factors. A model of a few states has no use for it.</summary>
/// <param name="Density">Nodes per unit of the factor, relative to the usual number.</param>
/// <param name="Tail">The probability that may be left out at each end of a factor's range.</param>
/// <param name="EffectiveNames">
/// The effective number of names. More names make payoffs turn more sharply with the factor.
/// </param>
/// <param name="Shares">How much each row weighs in the pool.</param>
/// <param name="WithSlopes">Whether <see cref="FactorScenarios.FillSlopes"/> will be asked for.</param>
/// <param name="Kinked">Whether the integrand has true kinks, at which the caller will split panels itself.</param>
internal readonly record struct QuadratureSettings(
    double Density,
    double Tail,
    double EffectiveNames,
    double[] Shares,
    bool WithSlopes = false,
    bool Kinked = false
);
