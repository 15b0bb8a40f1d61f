using Cdo.Functional.Numerics;

namespace Cdo.Functional.Models;

/// <summary>
/// p(M) = H((c - a M) / b), with b = sqrt(1 - a^2): Nimmanunta (2006), section 3.2.1. H is the distribution function
/// of a name's idiosyncratic factor Z, and the threshold c is the P-quantile of its latent variable a M + b Z.
/// </summary>
internal class GeneralFactorModel : LoadedFactorModel
{
    private readonly Distribution common;
    private readonly Thresholds thresholds;

    public GeneralFactorModel(LatentFactors factors, WorkMeter meter)
        : base(factors.Loadings)
    {
        common = factors.Common;
        thresholds = Thresholds.FromLoadings(factors.Loadings, DistributionByRow.Combine(factors.Idiosyncratic));
        LatentQuantiles = factors.CreateLatentQuantiles(meter);
    }

    /// <summary>The true law of each row's latent variable.</summary>
    protected QuantileTable[] LatentQuantiles { get; }

    protected override IEnumerable<FactorScenarios> ConditionOnFactors(
        double[] marginals,
        QuadratureSettings quadrature,
        WorkMeter meter
    )
    {
        if (AllLoadingsAreZero)
            return [new IndependentScenarios(marginals)];

        for (var row = 0; row < marginals.Length; row++)
        {
            var threshold = LatentQuantiles[row].QuantileAt(marginals[row]);
            thresholds.SetThreshold(row, threshold, FactorLoading.IdiosyncraticWeight(Loadings[row]));
        }

        return [new ThresholdScenarios(thresholds, thresholds.LayPanels(common, quadrature, meter))];
    }
}
