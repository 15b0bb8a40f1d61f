using Cdo.Functional.Numerics;

namespace Cdo.Functional.Products;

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
