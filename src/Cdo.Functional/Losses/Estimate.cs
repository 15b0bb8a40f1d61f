namespace Cdo.Functional.Losses;

/// <summary>
/// A number with bounds on its errors. The bounds add in sums and differences alike, since errors need not cancel.
/// </summary>
/// <param name="Value">The number.</param>
/// <param name="Quadrature">The bound on what quadrature, tails cut off and rounding leave in it.</param>
/// <param name="Lattice">The bound on what an inexact loss lattice leaves in it.</param>
internal readonly record struct Estimate(double Value, double Quadrature = 0, double Lattice = 0)
{
    public double Error => Quadrature + Lattice;

    public static Estimate operator +(Estimate left, Estimate right) =>
        new(left.Value + right.Value, left.Quadrature + right.Quadrature, left.Lattice + right.Lattice);

    public static Estimate operator -(Estimate left, Estimate right) => left + (-1 * right);

    public static Estimate operator *(double factor, Estimate estimate) =>
        new(factor * estimate.Value, Math.Abs(factor) * estimate.Quadrature, Math.Abs(factor) * estimate.Lattice);
}
