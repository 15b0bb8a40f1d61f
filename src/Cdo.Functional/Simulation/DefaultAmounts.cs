namespace Cdo.Functional.Simulation;

/// <summary>
/// What one default adds to the pool's loss and to its recoveries, as shares of its notional. Reaching a deeper tier
/// of Krekel's recovery moves an amount from the second to the first.
/// </summary>
internal readonly record struct DefaultAmounts(double Loss, double Recovered);
