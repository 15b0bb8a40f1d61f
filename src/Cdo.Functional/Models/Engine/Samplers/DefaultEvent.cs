namespace Cdo.Functional.Models;

/// <summary>A default on a simulated path.</summary>
/// <param name="Name">The name's place among the pool's surviving names.</param>
/// <param name="Row">Its row of the pool, or that of a deeper tier which it has reached.</param>
/// <param name="Time">When it happens, in years.</param>
internal readonly record struct DefaultEvent(int Name, int Row, double Time);
