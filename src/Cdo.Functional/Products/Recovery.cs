using Cdo.Functional.Numerics;

namespace Cdo.Functional.Products;

/// <summary>The share of notional recovered at default. A number converts to a fixed recovery.</summary>
public abstract record Recovery : IValidated
{
    /// <summary>A fixed recovery.</summary>
    public static implicit operator Recovery(double rate) => new FixedRecovery(rate);

    void IValidated.Validate(Check check) => Validate(check);

    internal abstract void Validate(Check check);

    internal abstract RecoveryDistribution Resolve();

    /// <summary>The law with its mean moved.</summary>
    internal abstract Recovery Shifted(double by);
}

/// <summary>A recovery known in advance, from 0 to 1.</summary>
/// <param name="Rate">A share of notional.</param>
public sealed record FixedRecovery(double Rate) : Recovery
{
    internal override void Validate(Check check) => check.Within("", Rate, Interval.Unit);

    internal override RecoveryDistribution Resolve() => DiscreteDistribution.Certain(Rate);

    internal override Recovery Shifted(double by) => Rate + by;
}

/// <summary>A recovery uniform between 0 and 1, independent of defaults and of other recoveries.</summary>
public sealed record UniformRecovery : Recovery
{
    internal override void Validate(Check check) { }

    internal override RecoveryDistribution Resolve() => new BetaDistribution(1, 1);

    internal override Recovery Shifted(double by) => new BetaRecovery(0.5 + by, Math.Sqrt(1.0 / 12));
}

/// <summary>A recovery with a beta law, independent of defaults and of other recoveries.</summary>
/// <param name="Mean">A share of notional, from 0.001 to 0.999.</param>
/// <param name="StandardDeviation">At least 0.005, and below sqrt(mean (1 - mean)).</param>
public sealed record BetaRecovery(double Mean, double StandardDeviation) : Recovery
{
    internal override void Validate(Check check)
    {
        if (check.Within("mean", Mean, new(0.001, 0.999)))
            check.Within("standardDeviation", StandardDeviation, Interval.Below(0.005, Math.Sqrt(Mean * (1 - Mean))));
    }

    internal override RecoveryDistribution Resolve()
    {
        var size = (Mean * (1 - Mean) / (StandardDeviation * StandardDeviation)) - 1;
        return new BetaDistribution(Mean * size, (1 - Mean) * size);
    }

    internal override Recovery Shifted(double by) => this with { Mean = Mean + by };
}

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

/// <summary>A recovery that takes one of a few values, independent of defaults and of other recoveries.</summary>
/// <param name="Outcomes">Their probabilities sum to 1.</param>
public sealed record DiscreteRecovery(ValueArray<RecoveryOutcome> Outcomes) : Recovery
{
    internal override void Validate(Check check) => RecoveryOutcome.Validate(check, "outcomes", Outcomes);

    internal override RecoveryDistribution Resolve()
    {
        var total = Outcomes.Sum(outcome => outcome.Probability);
        return new DiscreteDistribution([
            .. from outcome in Outcomes
            where outcome.Probability > 0
            select (outcome.Rate, outcome.Probability / total),
        ]);
    }

    internal override Recovery Shifted(double by) =>
        new DiscreteRecovery([.. Outcomes.Select(outcome => outcome with { Rate = outcome.Rate + by })]);
}
