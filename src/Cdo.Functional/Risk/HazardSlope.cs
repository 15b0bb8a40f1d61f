namespace Cdo.Functional.Risk;

/// <summary>The change in each swap's value, in money, per unit of one name's hazard rate.</summary>
/// <param name="BySwap">The changes.</param>
/// <param name="Errors">Their standard errors, if they were simulated.</param>
internal readonly record struct HazardSlope(double[] BySwap, double[]? Errors = null);
