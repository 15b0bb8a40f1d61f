namespace Cdo.Functional.Losses;

/// <summary>A number with bounds on the errors that quadrature and the loss lattice leave in it.</summary>
internal readonly record struct Estimate(double Value, double Quadrature = 0, double Lattice = 0)
{
    public double Error => Quadrature + Lattice;

    public static Estimate operator +(Estimate a, Estimate b) =>
        new(a.Value + b.Value, a.Quadrature + b.Quadrature, a.Lattice + b.Lattice);

    public static Estimate operator -(Estimate a, Estimate b) => a + (-1 * b);

    public static Estimate operator *(double factor, Estimate a) =>
        new(factor * a.Value, Math.Abs(factor) * a.Quadrature, Math.Abs(factor) * a.Lattice);
}
