using Cdo.Functional.Numerics;

namespace Cdo.Functional.Models;

/// <summary>
/// The Meixner copula of Nimmanunta (2006), eq. 3.15, which takes the threshold c = H^-1(P) from the law H of a single
/// factor. If the latent variable's true law is F, a name then defaults with probability F(c). So this is the exact
/// model, on those default probabilities.
/// </summary>
internal sealed class PublishedMeixnerFactorModel(LatentFactors factors, WorkMeter meter)
    : GeneralFactorModel(factors, meter)
{
    private readonly QuantileTable factorQuantiles = QuantileTable.Invert(factors.Common);

    public override void Distort(double[] marginals)
    {
        for (var row = 0; row < marginals.Length; row++)
        {
            if (marginals[row] is 0 or 1)
                continue;

            var threshold = factorQuantiles.QuantileAt(marginals[row]).Value;
            marginals[row] = LatentQuantiles[row].Cdf(threshold);
        }
    }

    /// <summary>F'(c) dc/dP, where F'(c) is one over the slope of the true quantile at F(c).</summary>
    public override double DistortionSlope(double marginal, int row)
    {
        var threshold = factorQuantiles.QuantileAt(marginal);
        var distorted = LatentQuantiles[row].Cdf(threshold.Value);
        return threshold.Slope / LatentQuantiles[row].QuantileAt(distorted).Slope;
    }
}
