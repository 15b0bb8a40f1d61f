namespace Cdo.Functional.Numerics;

/// <summary>The Meixner law with mean 0 and variance 1: Nimmanunta (2006), appendix B.</summary>
/// <param name="Alpha">The weight of the tails. The law tends to the normal as it falls to 0.</param>
/// <param name="Beta">The skew, between -pi and pi.</param>
public sealed record MeixnerLaw(double Alpha, double Beta) : FactorLaw
{
    private static Interval AlphaRange => new(1e-4, 100);

    private static Interval BetaRange => new(-Math.PI, Math.PI, OpenLow: true, OpenHigh: true);

    internal override void Validate(Check check)
    {
        check.Within("alpha", Alpha, AlphaRange);
        check.Within("beta", Beta, BetaRange);
    }

    internal override Fin<Distribution> Resolve(string path, WorkMeter meter) =>
        TabulatedDistribution.Tabulate(CreateDensity(), path, meter);

    /// <inheritdoc/>
    protected internal override double Density(double x) => CreateDensity().Invoke(x);

    /// <summary>
    /// With y = (x - mu) / alpha, the density of appendix B.1 is
    /// <code>
    /// (2 cos(beta / 2))^(2 delta) / (2 alpha pi Gamma(2 delta)) e^(beta y) |Gamma(delta + iy)|^2
    /// </code>
    /// Its factors overflow at large delta. The duplication formula for Gamma(2 delta) turns it into
    /// <code>
    /// cos(beta / 2)^(2 delta) Gamma(delta) / (alpha sqrt(pi) Gamma(delta + 1/2))
    ///     e^(beta y) |Gamma(delta + iy)|^2 / Gamma(delta)^2
    /// </code>
    /// which is summed in logarithms.
    /// </summary>
    private Func<double, double> CreateDensity()
    {
        // The delta and mu that standardise it: table B.2.
        var (sin, cos) = Math.SinCos(Beta / 2);
        var delta = 2 * cos * cos / (Alpha * Alpha);
        var mu = -2 * sin * cos / Alpha;

        // Near a cosine of 1, the sine holds more of its digits.
        var logCosSquared = cos < 0.5 ? 2 * Math.Log(cos) : SpecialFunction.LogP1(-sin * sin);
        var logGammaRatio = SpecialFunction.LogGammaHalfStep(delta);
        var logConstant = (delta * logCosSquared) - logGammaRatio - Math.Log(Alpha * Math.Sqrt(Math.PI));
        return x =>
        {
            var logTilt = Beta * (x - mu) / Alpha;
            var logModulusRatio = SpecialFunction.LogGammaModulusRatio(delta, (x - mu) / Alpha);
            return Math.Exp(logConstant + logTilt + logModulusRatio);
        };
    }
}
