using Cdo.Functional.Numerics;

namespace Cdo.Functional.Products;

/// <summary>
/// A recovery that falls in bad states, in Krekel's discrete form: the further a name's latent variable lies below its
/// default threshold, the lower the rate. Given default, the rates keep their probabilities, so expected loss is unchanged.
/// </summary>
/// <param name="Mean">The expected recovery. If the outcomes have another mean, their rates or losses are scaled down to give this one.</param>
public sealed record KrekelRecovery(double Mean) : Recovery
{
    /// <summary>By default 60%, 40%, 20% and 0, with probabilities 0.4, 0.3, 0.2 and 0.1.</summary>
    public ValueArray<RecoveryOutcome> Outcomes { get; init; } =
    [new(0.6, 0.4), new(0.4, 0.3), new(0.2, 0.2), new(0, 0.1)];

    internal override void Validate(Check check)
    {
        check.Within("mean", Mean, Interval.Unit);
        if (RecoveryOutcome.Validate(check, "outcomes", Outcomes) && Outcomes.Count > 20)
            check.Fail(FaultKind.TooLarge, "outcomes", $"{Text.Show(Outcomes.Count)} entries", "at most 20");
    }

    /// <summary>The outcomes from the highest recovery to the lowest.</summary>
    internal override RecoveryDistribution Resolve()
    {
        var given = (DiscreteDistribution)new DiscreteRecovery(Outcomes).Resolve();
        double Scaled(double rate) =>
            Math.Abs(Mean - given.Mean) < 1e-15 ? rate
            : Mean < given.Mean ? rate * Mean / given.Mean
            : 1 - ((1 - rate) * (1 - Mean) / (1 - given.Mean));
        return new DiscreteDistribution([
            .. given.Outcomes.OrderByDescending(o => o.Value).Select(o => (Scaled(o.Value), o.Probability)),
        ]);
    }

    internal override Recovery Shifted(double by) => this with { Mean = Mean + by };

    /// <summary>Faults the names that have this recovery, where it has no meaning.</summary>
    internal static void Refuse(Check check, Portfolio portfolio, string reason) =>
        portfolio.CheckRows(check, (name, check) =>
        {
            if (name.Recovery is KrekelRecovery)
                check.Fail(FaultKind.Conflict, "recovery", "a krekel recovery", $"another law: {reason}");
        });
}
