using Cdo.Functional.Numerics;

namespace Cdo.Functional.Models;

internal sealed class ThresholdScenarios(Thresholds thresholds, QuadratureRule rule) : FactorScenarios(rule)
{
    public override void FillProbabilities(Lanes x, Span<Lanes> probabilities) =>
        thresholds.Link.Cdf(thresholds.Offsets, thresholds.Gains, x, probabilities);

    public override void FillSlopes(Lanes x, Span<Lanes> slopes)
    {
        thresholds.Link.Density(thresholds.Offsets, thresholds.Gains, x, slopes);
        var factors = thresholds.OffsetSlopes;
        for (var i = 0; i < factors.Length; i++)
            slopes[i] *= factors[i];
    }
}
