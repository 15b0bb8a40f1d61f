namespace Cdo.Functional.Losses;

/// <summary>The effort spent on one attempt at a computation.</summary>
/// <param name="Target">The error aimed at in a layer's expected loss, as a share of the layer.</param>
/// <param name="Density">Quadrature nodes, relative to the usual number.</param>
/// <param name="Fineness">Buckets of an inexact lattice, relative to the usual number.</param>
internal readonly record struct Discretisation(double Target, double Density, double Fineness = 1)
{
    private const int Attempts = 7;

    /// <summary>What may be lost by cutting off a tail.</summary>
    public double Negligible => Target / 40;

    public static Discretisation For(Accuracy accuracy) =>
        For(Math.Min(1e-4, accuracy.Tightening * accuracy.ToleranceBp * 1e-4));

    /// <summary>The trapezoid rule's error falls as exp(-density^2).</summary>
    public static Discretisation For(double target) => new(target, Math.Sqrt(Math.Log(target) / Math.Log(1e-6)));

    /// <summary>Repeats a computation with more effort until its errors, as shares of those allowed, sum to at most 1.</summary>
    public (T Result, Discretisation Used) Refine<T>(Func<Discretisation, T> compute, Func<T, Estimate> excess)
    {
        var (effort, result) = (this, compute(this));
        var over = excess(result);
        for (int attempt = 1, stalls = 0; attempt < Attempts && over.Error > 1 && stalls < 2; attempt++)
        {
            // A lattice's error falls with the square of its unit.
            effort = new Discretisation(
                over.Quadrature > 0.3 ? Math.Max(1e-13, effort.Target / 8) : effort.Target,
                over.Quadrature > 0.3 ? effort.Density * 1.4 : effort.Density,
                over.Lattice > 0.5
                    ? effort.Fineness * Math.Clamp(1.4 * Math.Sqrt(over.Lattice), 1.5, 8)
                    : effort.Fineness
            );
            result = compute(effort);
            var next = excess(result);
            stalls += next.Error > 0.8 * over.Error ? 1 : 0;
            over = next;
        }

        return (result, effort);
    }

    /// <summary>More effort, where an attempt's errors, as shares of those allowed, were too large.</summary>
    public Discretisation Tighten(Estimate over) =>
        new(
            over.Quadrature > 0.3 ? Math.Max(1e-13, Target / 8) : Target,
            over.Quadrature > 0.3 ? Density * 1.4 : Density,
            over.Lattice > 0.5 ? Fineness * Math.Clamp(1.4 * Math.Sqrt(over.Lattice), 1.5, 8) : Fineness
        );
}
