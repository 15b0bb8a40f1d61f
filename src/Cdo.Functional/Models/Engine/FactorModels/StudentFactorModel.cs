using Cdo.Functional.Numerics;

namespace Cdo.Functional.Models;

/// <summary>
/// p(M, S) = Phi((S t^-1(P) - a M) / b), with b = sqrt(1 - a^2). There is one set of scenarios in M for each node of S.
/// </summary>
/// <param name="loadings">Each row's a.</param>
/// <param name="degrees">nu, where nu S^2 is chi-squared.</param>
/// <param name="latentQuantiles">t^-1.</param>
internal sealed class StudentFactorModel(double[] loadings, double degrees, QuantileTable latentQuantiles)
    : LoadedFactorModel(loadings)
{
    // How finely M is integrated at a node of S. A heavy node gets this multiple of the usual density, and lighter ones
    // down to half of that. All three are tuned: more buys digits with nodes.
    private const double InnerDensity = 1.2;
    private const double InverseOfHeavyWeight = 300;
    private const double LeastSquaredEasing = 0.25;

    private readonly Thresholds thresholds = Thresholds.FromLoadings(loadings, StandardNormal.Distribution);

    // Each row's offset t^-1(P) / b at S = 1, and its slope in P.
    private readonly double[] unitOffsets = new double[loadings.Length];
    private readonly double[] unitOffsetSlopes = new double[loadings.Length];

    // The rule over S is costly, so it is kept for as long as the dates ask for the same settings.
    private StudentScaleRule? scaleRule;
    private QuadratureSettings scaleRuleSettings;

    protected override IEnumerable<FactorScenarios> ConditionOnFactors(
        double[] marginals,
        QuadratureSettings quadrature,
        WorkMeter meter
    )
    {
        SetUnitOffsets(marginals);
        if (scaleRule is null || scaleRuleSettings != quadrature)
        {
            scaleRule = StudentScaleRule.Create(degrees, Loadings.Min(), quadrature, meter);
            scaleRuleSettings = quadrature;
        }

        var (scales, weights) = scaleRule;
        for (var node = 0; node < scales.Length; node++)
        {
            ScaleOffsets(scales[node], quadrature.WithSlopes);
            var innerSettings = EaseForWeight(quadrature, weights[node], scales.Length);
            var innerRule = thresholds.ChooseNormalRule(innerSettings, meter);
            yield return new ThresholdScenarios(thresholds, innerRule) { Mass = weights[node], OuterNode = node };
        }
    }

    /// <summary>
    /// A node of S that has little weight may be integrated more roughly in M. The error falls like exp(-density^2),
    /// so the squared density can fall with the logarithm of the weight. The tails left out grow with its inverse.
    /// </summary>
    private static QuadratureSettings EaseForWeight(QuadratureSettings quadrature, double weight, int nodes)
    {
        var shareSpared = 2 * Math.Log(InverseOfHeavyWeight * weight) / Math.Log(quadrature.Tail);
        var easing = Math.Sqrt(Math.Clamp(1 - shareSpared, LeastSquaredEasing, 1));
        var relativeWeight = Math.Min(1, nodes * weight / 2);
        return quadrature with
        {
            Tail = quadrature.Tail / relativeWeight,
            Density = InnerDensity * quadrature.Density * easing,
        };
    }

    private void SetUnitOffsets(double[] marginals)
    {
        for (var row = 0; row < marginals.Length; row++)
        {
            var threshold = latentQuantiles.QuantileAt(marginals[row]);
            var inverseWeight = 1 / FactorLoading.IdiosyncraticWeight(Loadings[row]);
            unitOffsets[row] = threshold.Value * inverseWeight;
            unitOffsetSlopes[row] = threshold.Slope * inverseWeight;
        }
    }

    private void ScaleOffsets(double scale, bool withSlopes)
    {
        for (var row = 0; row < unitOffsets.Length; row++)
            thresholds.Offsets[row] = scale * unitOffsets[row];
        if (!withSlopes)
            return;

        for (var row = 0; row < unitOffsetSlopes.Length; row++)
            thresholds.OffsetSlopes[row] = scale * unitOffsetSlopes[row];
    }
}
