namespace Cdo.Functional.Numerics;

/// <summary>The normal inverse Gaussian law, with the location and scale that standardise it.</summary>
/// <param name="Alpha">The steepness of the tails. The law tends to the normal as it grows.</param>
/// <param name="Beta">The skew, less than alpha in size.</param>
public sealed record NigLaw(double Alpha, double Beta) : FactorLaw
{
    private static Interval AlphaRange => new(0.01, 1e6);

    internal override void Validate(Check check)
    {
        // If alpha is wrong, beta is at fault only if no alpha would allow it.
        var isAlphaValid = check.Within("alpha", Alpha, AlphaRange);
        var betaBound = isAlphaValid ? Alpha : AlphaRange.High;
        check.Within("beta", Beta, new Interval(-betaBound, betaBound, OpenLow: true, OpenHigh: true));
    }

    /// <inheritdoc/>
    protected internal override double Density(double x)
    {
        // With gamma = sqrt(alpha^2 - beta^2), y = x - mu and r = sqrt(delta^2 + y^2), the density is
        //     alpha delta K1(alpha r) / (pi r) e^(delta gamma + beta y).
        // Its variance is 1 for delta = gamma^3 / alpha^2, and its mean is 0 for mu = -beta delta / gamma.
        var gamma = Math.Sqrt((Alpha - Beta) * (Alpha + Beta));
        var delta = gamma * gamma * gamma / (Alpha * Alpha);
        var y = x + (Beta * delta / gamma);
        var r = Math.Sqrt((delta * delta) + (y * y));

        // Scaling K1 by e^(alpha r) leaves the exponent delta gamma + beta y - alpha r. It is rearranged here so that
        // nothing cancels when alpha is large.
        var scaledBessel = SpecialFunction.ScaledBesselK1(Alpha * r);
        var exponent = -gamma * gamma * x * x / ((Alpha * r) + (Beta * y) + (gamma * delta));
        return Alpha * delta / (Math.PI * r) * scaledBessel * Math.Exp(exponent);
    }
}
