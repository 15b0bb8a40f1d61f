using Cdo.Functional.Numerics;

namespace Cdo.Functional.Products;

/// <summary>A recovery that takes one of a few values, independent of defaults and of other recoveries.</summary>
/// <param name="Outcomes">Their probabilities sum to 1.</param>
public sealed record DiscreteRecovery(ValueArray<RecoveryOutcome> Outcomes) : Recovery
{
    internal override void Validate(Check check) => RecoveryOutcome.ValidateAll(check, Outcomes);

    internal override RecoveryDistribution Resolve() => RecoveryOutcome.ToDistribution(Outcomes);

    internal override Recovery ShiftMeanBy(double by) =>
        new DiscreteRecovery([.. Outcomes.Select(outcome => outcome with { Rate = outcome.Rate + by })]);
}
