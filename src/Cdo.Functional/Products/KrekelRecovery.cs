using Cdo.Functional.Numerics;

namespace Cdo.Functional.Products;

/// <summary>
/// A recovery that falls in bad states, in Krekel's discrete form: the further a name's latent variable lies below its
/// default threshold, the lower the rate. Given default, the rates keep their probabilities, so expected loss is
/// unchanged.
/// </summary>
/// <param name="Mean">
/// The expected recovery. If the outcomes have another mean, their rates or losses are scaled down to give this one.
/// </param>
public sealed record KrekelRecovery(double Mean) : Recovery
{
    /// <summary>Each outcome adds a row to the pool, which costs as much to condition as a name.</summary>
    private const int MostOutcomes = 20;

    /// <summary>Means this close differ only by rounding, so the rates are kept exactly as they were given.</summary>
    private const double SameMeanTolerance = 1e-15;

    /// <summary>By default 60%, 40%, 20% and 0, with probabilities 0.4, 0.3, 0.2 and 0.1.</summary>
    public ValueArray<RecoveryOutcome> Outcomes { get; init; } =
    [new(0.6, 0.4), new(0.4, 0.3), new(0.2, 0.2), new(0, 0.1)];

    /// <summary>Faults the names that have this recovery, where it has no meaning.</summary>
    internal static void RefuseInPortfolio(Check check, Portfolio portfolio, string reason)
    {
        void RefuseName(Obligor name, Check check)
        {
            if (name.Recovery is KrekelRecovery)
                check.Fail(FaultKind.Conflict, "recovery", "a krekel recovery", $"another law: {reason}");
        }

        portfolio.CheckRows(check, RefuseName);
    }

    internal override void Validate(Check check)
    {
        check.Within("mean", Mean, Interval.Unit);
        var outcomesAreValid = RecoveryOutcome.ValidateAll(check, Outcomes);
        if (outcomesAreValid && Outcomes.Count > MostOutcomes)
        {
            var found = $"{Text.Show(Outcomes.Count)} entries";
            check.Fail(FaultKind.TooLarge, "outcomes", found, $"at most {Text.Show(MostOutcomes)}");
        }
    }

    /// <summary>The outcomes from the highest recovery to the lowest.</summary>
    internal override RecoveryDistribution Resolve()
    {
        var given = RecoveryOutcome.ToDistribution(Outcomes);
        var descending = given.Outcomes.OrderByDescending(outcome => outcome.Value);
        var scaled = descending.Select(outcome => (ScaleToMean(outcome.Value, given.Mean), outcome.Probability));
        return new DiscreteDistribution([.. scaled]);
    }

    internal override Recovery ShiftMeanBy(double by) => this with { Mean = Mean + by };

    /// <summary>
    /// To lower the mean, every rate shrinks in one proportion. To raise it, every loss 1 - rate does. Either way the
    /// rates stay between 0 and 1.
    /// </summary>
    private double ScaleToMean(double rate, double givenMean)
    {
        if (Math.Abs(Mean - givenMean) < SameMeanTolerance)
            return rate;

        if (Mean < givenMean)
            return rate * Mean / givenMean;

        var scaledLoss = (1 - rate) * (1 - Mean) / (1 - givenMean);
        return 1 - scaledLoss;
    }
}
