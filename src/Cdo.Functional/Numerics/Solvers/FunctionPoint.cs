namespace Cdo.Functional.Numerics;

/// <summary>A point at which a function has been evaluated, with its value there.</summary>
internal readonly record struct FunctionPoint(double X, double F);
