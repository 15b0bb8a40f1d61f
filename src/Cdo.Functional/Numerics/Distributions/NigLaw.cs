namespace Cdo.Functional.Numerics;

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
