namespace Cdo.Functional.Models;

/// <summary>The line -Distance + Slope x t, which the thesis writes a + b t.</summary>
internal readonly record struct LinearBarrier(double Distance, double Slope);
