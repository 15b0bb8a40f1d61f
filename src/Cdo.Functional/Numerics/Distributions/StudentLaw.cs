namespace Cdo.Functional.Numerics;

/// <summary>Student's t law with more than 2 degrees of freedom, scaled to unit variance.</summary>
/// <param name="DegreesOfFreedom">Above 2. Fewer give heavier tails.</param>
public sealed record StudentLaw(double DegreesOfFreedom) : FactorLaw
{
    /// <summary>The degrees of freedom allowed. At 2 or fewer, the variance is infinite.</summary>
    internal static Interval DegreesRange => Interval.Above(2, 1e9);

    /// <summary>
    /// With nu degrees of freedom and a spread s, the density
    /// <code>
    /// Gamma((nu + 1) / 2) / (Gamma(nu / 2) sqrt(pi s)) (1 + x^2 / s)^(-(nu + 1) / 2)
    /// </code>
    /// Its variance is s / (nu - 2). Student's own has s = nu.
    /// </summary>
    internal static Func<double, double> CreateDensity(double degrees, double spread)
    {
        var logConstant = SpecialFunction.LogGammaHalfStep(degrees / 2) - (0.5 * Math.Log(Math.PI * spread));
        var power = (degrees + 1) / 2;
        return x => Math.Exp(logConstant - (power * SpecialFunction.LogP1(x * x / spread)));
    }

    internal override void Validate(Check check) => check.Within("degreesOfFreedom", DegreesOfFreedom, DegreesRange);

    internal override Fin<Distribution> Resolve(string path, WorkMeter meter) =>
        TabulatedDistribution.Tabulate(CreateUnitVarianceDensity(), path, meter);

    /// <inheritdoc/>
    protected internal override double Density(double x) => CreateUnitVarianceDensity().Invoke(x);

    private Func<double, double> CreateUnitVarianceDensity() => CreateDensity(DegreesOfFreedom, DegreesOfFreedom - 2);
}
