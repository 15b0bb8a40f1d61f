using Cdo.Functional.Numerics;

namespace Cdo.Functional.Products;

/// <summary>One possible recovery rate, with its probability.</summary>
/// <param name="Rate">A share of notional, from 0 to 1.</param>
/// <param name="Probability">Given default, from 0 to 1.</param>
public sealed record RecoveryOutcome(double Rate, double Probability)
{
    /// <summary>Enough for steps of about a tenth of a percent.</summary>
    private const int MostOutcomes = 1000;

    /// <summary>How far the probabilities may sum from 1: room for thirds that are written in decimals.</summary>
    private const double SumTolerance = 1e-9;

    /// <summary>Checks the outcomes of a recovery, one by one and then together. True if they pass.</summary>
    internal static bool ValidateAll(Check check, ValueArray<RecoveryOutcome> outcomes)
    {
        if (!check.Each("outcomes", outcomes, MostOutcomes, ValidateOne))
            return false;

        var total = outcomes.Sum(outcome => outcome.Probability);
        if (Math.Abs(total - 1) <= SumTolerance)
            return true;

        var found = $"probabilities that sum to {Text.Show(total)}";
        return check.Fail(FaultKind.Conflict, "outcomes", found, "a sum of 1");
    }

    /// <summary>The outcomes that can happen, with their probabilities scaled to sum to 1.</summary>
    internal static DiscreteDistribution ToDistribution(ValueArray<RecoveryOutcome> outcomes)
    {
        var total = outcomes.Sum(outcome => outcome.Probability);
        var possible = outcomes.Where(outcome => outcome.Probability > 0);
        return new DiscreteDistribution([.. possible.Select(outcome => (outcome.Rate, outcome.Probability / total))]);
    }

    private static void ValidateOne(RecoveryOutcome outcome, Check check)
    {
        check.Within("rate", outcome.Rate, Interval.Unit);
        check.Within("probability", outcome.Probability, Interval.Unit);
    }
}
