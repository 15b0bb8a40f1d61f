namespace Cdo.Functional.Models;

/// <summary>A default on a path. Its row is the name's own, or that of a deeper tier which the name has reached.</summary>
internal readonly record struct DefaultEvent(int Name, int Row, double Time);
