using Cdo.Functional.Numerics;

namespace Cdo.Functional.Products;

/// <summary>A recovery with a beta distribution, independent of defaults and of other recoveries.</summary>
/// <param name="Mean">A share of notional, from 0.001 to 0.999.</param>
/// <param name="StandardDeviation">At least 0.005, and below sqrt(mean (1 - mean)).</param>
public sealed record BetaRecovery(double Mean, double StandardDeviation) : Recovery
{
    /// <summary>The shapes grow as 1 / variance. This keeps their sum below 10,000.</summary>
    private const double SmallestDeviation = 0.005;

    /// <summary>At a mean of 0 or 1 there is no room to vary, and a shape would be zero.</summary>
    private static Interval MeanRange => new(0.001, 0.999);

    internal override void Validate(Check check)
    {
        if (!check.Within("mean", Mean, MeanRange))
            return;

        // That of a recovery which is all or nothing.
        var largestDeviation = Math.Sqrt(Mean * (1 - Mean));
        check.Within("standardDeviation", StandardDeviation, Interval.Below(SmallestDeviation, largestDeviation));
    }

    /// <summary>Beta(a, b) has the mean m = a / (a + b) and the variance m (1 - m) / (a + b + 1).</summary>
    internal override RecoveryDistribution Resolve()
    {
        var variance = StandardDeviation * StandardDeviation;
        var sumOfShapes = (Mean * (1 - Mean) / variance) - 1;
        return new BetaDistribution(Mean * sumOfShapes, (1 - Mean) * sumOfShapes);
    }

    internal override Recovery ShiftMeanBy(double by) => this with { Mean = Mean + by };
}
