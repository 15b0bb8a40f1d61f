using Cdo.Functional.Kernels;
using Cdo.Functional.Numerics;

namespace Cdo.Functional.Models;

/// <summary>
/// Scenarios on equal steps of the integrated common intensity. At node j, a name's survival probability is its
/// marginal one times the multiplier exp(<paramref name="firstExponent"/> + j <paramref name="step"/>).
/// </summary>
internal sealed class AffineScenarios(double[] marginals, double[] weights, double firstExponent, double step)
    : FactorScenarios(new PointRule(weights))
{
    /// <summary>p = 1 - (1 - P) multiplier.</summary>
    public override void FillProbabilities(Lanes nodes, Span<Lanes> probabilities)
    {
        var multiplier = SurvivalMultiplier(nodes);
        for (var row = 0; row < marginals.Length; row++)
        {
            var probability = Lane.MultiplyAdd(multiplier, Lane.Broadcast(marginals[row] - 1), 1);
            probabilities[row] = Lane.Clamp(probability, 0, 1);
        }
    }

    public override void FillSlopes(Lanes nodes, Span<Lanes> slopes) => slopes.Fill(SurvivalMultiplier(nodes));

    private Lanes SurvivalMultiplier(Lanes nodes) =>
        NormalKernel.Exp(Lane.MultiplyAdd(nodes, Lane.Broadcast(step), firstExponent));
}
