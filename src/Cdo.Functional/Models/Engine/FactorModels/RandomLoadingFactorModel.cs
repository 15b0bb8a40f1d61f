using Cdo.Functional.Numerics;

namespace Cdo.Functional.Models;

/// <summary>
/// p(M) = Phi((c - a(M) M) / v), of Andersen and Sidenius. It jumps where the loading changes, so there is one set of
/// scenarios on each side.
/// </summary>
/// <param name="latents">Each row's latent variable.</param>
/// <param name="split">The value of M below which the loading is the stressed one.</param>
internal sealed class RandomLoadingFactorModel(RandomLoadingLatent[] latents, double split) : FactorModel
{
    /// <summary>The range of M reaches this far past the split, so that neither side is empty.</summary>
    private const double LeastSide = 0.1;

    private readonly Thresholds thresholds = new(latents.Length, StandardNormal.Distribution);

    public override IEnumerable<FactorScenarios> Scenarios(
        double years,
        double[] marginals,
        QuadratureSettings quadrature,
        WorkMeter meter
    )
    {
        for (var row = 0; row < latents.Length; row++)
            thresholds.SetThreshold(
                row,
                latents[row].Quantiles.QuantileAt(marginals[row]),
                latents[row].IdiosyncraticWeight
            );

        var normal = StandardNormal.Distribution;
        var extent = Math.Max(Math.Abs(split) + LeastSide, normal.FindRange(quadrature.Tail).High);

        SetGains(stressed: true);
        yield return new ThresholdScenarios(
            thresholds,
            thresholds.LayPanels(normal, -extent, split, quadrature, meter)
        );

        SetGains(stressed: false);
        yield return new ThresholdScenarios(thresholds, thresholds.LayPanels(normal, split, extent, quadrature, meter));
    }

    private void SetGains(bool stressed)
    {
        for (var row = 0; row < latents.Length; row++)
        {
            var loading = stressed ? latents[row].StressedLoading : latents[row].CalmLoading;
            thresholds.Gains[row] = loading / latents[row].IdiosyncraticWeight;
        }
    }
}
