using Cdo.Functional.Numerics;

namespace Cdo.Functional.Models;

/// <summary>The parts of each row's latent variable a M + sqrt(1 - a^2) Z, under a one-factor copula.</summary>
/// <param name="Loadings">Each row's a.</param>
/// <param name="Common">The distribution of M.</param>
/// <param name="Idiosyncratic">The distribution of each row's Z. Rows of equal loading have the same.</param>
internal sealed record LatentFactors(double[] Loadings, Distribution Common, Distribution[] Idiosyncratic)
{
    /// <summary>For rows that all have one idiosyncratic distribution.</summary>
    public static LatentFactors Create(double[] loadings, Distribution common, Distribution idiosyncratic) =>
        new(loadings, common, Array.ConvertAll(loadings, _ => idiosyncratic));

    /// <summary>The quantiles of each row's latent variable, which are its default thresholds.</summary>
    public QuantileTable[] CreateLatentQuantiles(WorkMeter meter) => RowSharing.CreateOncePerKey(Loadings, row =>
        {
            var idiosyncraticWeight = FactorLoading.IdiosyncraticWeight(Loadings[row]);
            return QuantileTable.InvertSum(Common, Loadings[row], Idiosyncratic[row], idiosyncraticWeight, meter);
        });
}
