namespace Cdo.Functional.Numerics;

/// <summary>Student's t law with more than 2 degrees of freedom, scaled to unit variance.</summary>
/// <param name="DegreesOfFreedom">Above 2. Fewer give heavier tails.</param>
public sealed record StudentLaw(double DegreesOfFreedom) : FactorLaw
{
    internal static Interval Degrees => Interval.Above(2, 1e9);

    /// <summary>The density proportional to (1 + x^2 / spread)^(-(degrees + 1) / 2).</summary>
    internal static Func<double, double> DensityOf(double degrees, double spread)
    {
        var constant = SpecialFunction.LogGammaHalfStep(degrees / 2) - (0.5 * Math.Log(Math.PI * spread));
        return x => Math.Exp(constant - ((degrees + 1) / 2 * SpecialFunction.LogP1(x * x / spread)));
    }

    internal override void Validate(Check check) => check.Within("degreesOfFreedom", DegreesOfFreedom, Degrees);

    internal override Fin<Distribution> Resolve(string path, WorkMeter meter) =>
        TabulatedDistribution.Tabulate(DensityOf(DegreesOfFreedom, DegreesOfFreedom - 2), path, meter);

    /// <inheritdoc/>
    protected internal override double Density(double x) => DensityOf(DegreesOfFreedom, DegreesOfFreedom - 2)(x);
}
