using Cdo.Functional.Losses;

namespace Cdo.Functional.Risk;

/// <summary>The tail of a loss that is a share of outstanding notional: Nimmanunta (2006), section 3.5.</summary>
internal sealed record Tail(
    double ValueAtRisk,
    double ExpectedShortfall,
    double ProbabilityOfLoss,
    double ProbabilityOfWipeOut
)
{
    /// <summary>Rounding in a sum of probabilities, or in a loss that just meets a strike.</summary>
    private const double Rounding = 1e-11;

    /// <summary>
    /// From outcomes in ascending order. Value-at-risk is the least loss that is not exceeded with that confidence.
    /// Expected shortfall is its mean over all higher confidences: VaR + E[(L - VaR)+] / (1 - confidence).
    /// </summary>
    public static Tail FromOutcomes(ReadOnlySpan<WeightedLoss> outcomes, double confidence)
    {
        var valueAtRisk = FindQuantile(outcomes, confidence);
        var expectedExcess = 0.0;
        var anyLoss = 0.0;
        var wipeOut = 0.0;
        foreach (var (loss, probability) in outcomes)
        {
            expectedExcess += probability * Math.Max(0, loss - valueAtRisk);
            anyLoss += loss > Rounding ? probability : 0;
            wipeOut += loss >= 1 - Rounding ? probability : 0;
        }

        var shortfall = Math.Min(outcomes[^1].Loss, valueAtRisk + (expectedExcess / (1 - confidence)));
        return new Tail(valueAtRisk, shortfall, Math.Min(1, anyLoss), Math.Min(1, wipeOut));
    }

    /// <summary>The tail of a layer's payoff.</summary>
    public static Tail FromDistribution(LossDistribution distribution, Layer layer, double confidence)
    {
        var outcomes = new WeightedLoss[distribution.Probabilities.Count];
        for (var point = 0; point < outcomes.Length; point++)
        {
            var loss = Math.Min(1, layer.Payoff(point * distribution.Unit));
            outcomes[point] = new WeightedLoss(loss, distribution.Probabilities[point]);
        }

        return FromOutcomes(outcomes, confidence);
    }

    /// <summary>Sums from the top, where the small probabilities keep their digits.</summary>
    private static double FindQuantile(ReadOnlySpan<WeightedLoss> outcomes, double confidence)
    {
        var point = outcomes.Length - 1;
        var above = 0.0;
        while (point > 0 && above + outcomes[point].Probability <= 1 - confidence + Rounding)
        {
            above += outcomes[point].Probability;
            point--;
        }

        return outcomes[point].Loss;
    }
}
