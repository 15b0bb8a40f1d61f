using Cdo.Functional.Numerics;

namespace Cdo.Functional.Models;

/// <summary>The scenarios of a continuous factor x, in which p = H(offset - gain x) for each row.</summary>
internal sealed class ThresholdScenarios(Thresholds thresholds, QuadratureRule rule) : FactorScenarios(rule)
{
    public override void FillProbabilities(Lanes nodes, Span<Lanes> probabilities) =>
        thresholds.Link.Cdf(thresholds.Offsets, thresholds.Gains, nodes, probabilities);

    /// <summary>dp/dP = H'(offset - gain x) d offset / dP.</summary>
    public override void FillSlopes(Lanes nodes, Span<Lanes> slopes)
    {
        thresholds.Link.Density(thresholds.Offsets, thresholds.Gains, nodes, slopes);
        var offsetSlopes = thresholds.OffsetSlopes;
        for (var row = 0; row < offsetSlopes.Length; row++)
            slopes[row] *= offsetSlopes[row];
    }
}
