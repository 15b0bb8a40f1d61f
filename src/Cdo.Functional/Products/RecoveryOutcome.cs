namespace Cdo.Functional.Products;

/// <summary>One possible recovery rate, with its probability.</summary>
/// <param name="Rate">A share of notional, from 0 to 1.</param>
/// <param name="Probability">Given default, from 0 to 1.</param>
public sealed record RecoveryOutcome(double Rate, double Probability)
{
    internal static bool Validate(Check check, string key, ValueArray<RecoveryOutcome> outcomes) =>
        check.Each(key, outcomes, 1000, static (outcome, check) =>
        {
            check.Within("rate", outcome.Rate, Interval.Unit);
            check.Within("probability", outcome.Probability, Interval.Unit);
        }) && outcomes.Sum(outcome => outcome.Probability) is var total && (Math.Abs(total - 1) <= 1e-9 || check.Fail(FaultKind.Conflict, key, $"probabilities that sum to {Text.Show(total)}", "a sum of 1"));
}
