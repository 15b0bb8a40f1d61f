using Cdo.Functional.Numerics;

namespace Cdo.Functional.Models;

/// <summary>
/// p(V) = exp(V (1 - P^-theta)). In the factor x = ln(theta V) that is a threshold model, p = G(c - x), whose link G
/// is Gumbel's distribution function and whose threshold c is a quantile of <see cref="ClaytonLatent"/>.
/// </summary>
internal sealed class ClaytonFactorModel(int rows, double theta) : FactorModel
{
    private readonly Thresholds thresholds = new(rows, new GumbelDistribution());
    private readonly ClaytonLatent latent = new(theta);
    private readonly LogGammaDensity logFrailty = new(1 / theta);

    public override IEnumerable<FactorScenarios> Scenarios(
        double years,
        double[] marginals,
        QuadratureSettings quadrature,
        WorkMeter meter
    )
    {
        if (theta < Clayton.NegligibleTheta)
            return [new IndependentScenarios(marginals)];

        for (var row = 0; row < rows; row++)
        {
            thresholds.Gains[row] = 1;
            thresholds.SetThreshold(row, latent.QuantileAt(marginals[row]), idiosyncraticWeight: 1);
        }

        return [new ThresholdScenarios(thresholds, thresholds.LayPanels(logFrailty, quadrature, meter))];
    }
}
