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

    /// <summary>From ascending losses. Value-at-risk is the least loss that is not exceeded with that confidence; shortfall is its mean over all higher confidences.</summary>
    public static Tail Of(ReadOnlySpan<(double Loss, double Probability)> outcomes, double confidence)
    {
        var at = outcomes.Length - 1;
        for (var above = 0.0; at > 0 && above + outcomes[at].Probability <= 1 - confidence + Rounding; at--)
            above += outcomes[at].Probability;

        double excess = 0,
            some = 0,
            all = 0;
        foreach (var (loss, probability) in outcomes)
            (excess, some, all) = (
                excess + (probability * Math.Max(0, loss - outcomes[at].Loss)),
                some + (loss > Rounding ? probability : 0),
                all + (loss >= 1 - Rounding ? probability : 0)
            );
        return new(
            outcomes[at].Loss,
            Math.Min(outcomes[^1].Loss, outcomes[at].Loss + (excess / (1 - confidence))),
            Math.Min(1, some),
            Math.Min(1, all)
        );
    }

    public static Tail Of(LossDistribution law, Layer layer, double confidence)
    {
        var outcomes = new (double, double)[law.Probabilities.Count];
        for (var j = 0; j < outcomes.Length; j++)
            outcomes[j] = (Math.Min(1, layer.Payoff(j * law.Unit)), law.Probabilities[j]);
        return Of(outcomes, confidence);
    }
}
