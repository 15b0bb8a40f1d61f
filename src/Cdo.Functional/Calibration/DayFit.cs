namespace Cdo.Functional.Calibration;

/// <summary>A model on one day: the dependence implied by the equity tranche, and each tranche's absolute error in basis points.</summary>
internal sealed record DayFit(double Position, double Implied, bool Matched, double[] ErrorsBp);
