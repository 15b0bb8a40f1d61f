namespace Cdo.Functional.Numerics;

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

    internal override Fin<Distribution> Resolve(string path, WorkMeter meter) =>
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
