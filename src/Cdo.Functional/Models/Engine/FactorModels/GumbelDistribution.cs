using Cdo.Functional.Kernels;
using Cdo.Functional.Numerics;

namespace Cdo.Functional.Models;

/// <summary>G(x) = exp(-e^-x), the link of the Clayton copula.</summary>
internal sealed record GumbelDistribution : Distribution
{
    /// <summary>The exponential of more would overflow, where the density has long been zero.</summary>
    private const double GreatestExponent = 700;

    /// <summary>The scale and growth are tuned. Beyond the reach, the upper tail e^-x is lost in rounding.</summary>
    public override SteepRegion SteepRegion => new(Centre: 0, Scale: 0.8, Growth: 0.5, Reach: 36);

    public override Lanes Cdf(Lanes x) => NormalKernel.Exp(-NormalKernel.Exp(-x));

    public override void Cdf(
        ReadOnlySpan<double> offsets,
        ReadOnlySpan<double> gains,
        Lanes x,
        Span<Lanes> destination
    ) => NormalKernel.GumbelCdf(offsets, gains, x, destination);

    /// <summary>exp(-x - e^-x).</summary>
    public override Lanes Density(Lanes x)
    {
        var exponent = Vector512.MinNative(-x, Lane.Broadcast(GreatestExponent));
        return NormalKernel.Exp(-x - NormalKernel.Exp(exponent));
    }

    /// <summary>The lower end is the exact quantile, and the upper one comes from 1 - G(x) &lt; e^-x.</summary>
    public override (double Low, double High) FindRange(double tail) => (-Math.Log(-Math.Log(tail)), -Math.Log(tail));
}
