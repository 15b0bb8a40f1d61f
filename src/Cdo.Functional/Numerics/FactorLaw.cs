namespace Cdo.Functional.Numerics;

/// <summary>
/// The law of a standardised factor: mean 0 and variance 1. To bring your own, derive a record and give its density.
/// That must have one peak, be smooth on each side of it, and integrate to 1.
/// </summary>
public abstract record FactorLaw : IValidated
{
    void IValidated.Validate(Check check) => Validate(check);

    internal virtual void Validate(Check check) { }

    /// <summary>The law in the form that kernels use. <paramref name="path"/> names it in errors.</summary>
    internal virtual Distribution Resolve(string path, WorkMeter meter) =>
        TabulatedDistribution.Tabulate(Density, path, meter);

    /// <summary>The probability density at <paramref name="x"/>. It is sampled a few thousand times for each price.</summary>
    protected internal abstract double Density(double x);
}

/// <summary>The standard normal law.</summary>
public sealed record NormalLaw : FactorLaw
{
    internal override Distribution Resolve(string path, WorkMeter meter) => StandardNormal.Distribution;

    /// <inheritdoc/>
    protected internal override double Density(double x) => StandardNormal.Density(x);
}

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

    internal override Distribution Resolve(string path, WorkMeter meter) =>
        TabulatedDistribution.Tabulate(DensityOf(DegreesOfFreedom, DegreesOfFreedom - 2), path, meter);

    /// <inheritdoc/>
    protected internal override double Density(double x) => DensityOf(DegreesOfFreedom, DegreesOfFreedom - 2)(x);
}

/// <summary>The normal inverse Gaussian law, with the location and scale that standardise it.</summary>
/// <param name="Alpha">The steepness of the tails. The law tends to the normal as it grows.</param>
/// <param name="Beta">The skew, less than alpha in size.</param>
public sealed record NigLaw(double Alpha, double Beta) : FactorLaw
{
    internal override void Validate(Check check)
    {
        var alpha = check.Within("alpha", Alpha, new(0.01, 1e6)) ? Alpha : 1e6;
        check.Within("beta", Beta, new(-alpha, alpha, OpenLow: true, OpenHigh: true));
    }

    /// <inheritdoc/>
    protected internal override double Density(double x)
    {
        var gamma = Math.Sqrt((Alpha - Beta) * (Alpha + Beta));
        var delta = gamma * gamma * gamma / (Alpha * Alpha);
        var y = x + (Beta * delta / gamma);
        var r = Math.Sqrt((delta * delta) + (y * y));

        // The exponent delta gamma + beta y - alpha r, rearranged so that nothing cancels when alpha is large.
        var exponent = -gamma * gamma * x * x / ((Alpha * r) + (Beta * y) + (gamma * delta));
        return Alpha * delta / (Math.PI * r) * SpecialFunction.ScaledBesselK1(Alpha * r) * Math.Exp(exponent);
    }
}

/// <summary>The Meixner law with mean 0 and variance 1: Nimmanunta (2006), appendix B.</summary>
/// <param name="Alpha">The weight of the tails. The law tends to the normal as it falls to 0.</param>
/// <param name="Beta">The skew, between -pi and pi.</param>
public sealed record MeixnerLaw(double Alpha, double Beta) : FactorLaw
{
    internal override void Validate(Check check)
    {
        check.Within("alpha", Alpha, new(1e-4, 100));
        check.Within("beta", Beta, new(-Math.PI, Math.PI, OpenLow: true, OpenHigh: true));
    }

    internal override Distribution Resolve(string path, WorkMeter meter) =>
        TabulatedDistribution.Tabulate(DensityOf(), path, meter);

    /// <inheritdoc/>
    protected internal override double Density(double x) => DensityOf()(x);

    private Func<double, double> DensityOf()
    {
        var (sin, cos) = Math.SinCos(Beta / 2);
        var delta = 2 * cos * cos / (Alpha * Alpha);
        var location = -2 * sin * cos / Alpha;
        var constant =
            (delta * (cos < 0.5 ? 2 * Math.Log(cos) : SpecialFunction.LogP1(-sin * sin)))
            - SpecialFunction.LogGammaHalfStep(delta)
            - Math.Log(Alpha * Math.Sqrt(Math.PI));
        return x =>
            Math.Exp(
                constant
                    + (Beta * (x - location) / Alpha)
                    + SpecialFunction.LogGammaModulusRatio(delta, (x - location) / Alpha)
            );
    }
}
