using Cdo.Functional.Numerics;

namespace Cdo.Functional.Products;

/// <summary>A recovery known in advance, from 0 to 1.</summary>
/// <param name="Rate">A share of notional.</param>
public sealed record FixedRecovery(double Rate) : Recovery
{
    internal override void Validate(Check check) => check.Within("", Rate, Interval.Unit);

    internal override RecoveryDistribution Resolve() => DiscreteDistribution.Certain(Rate);

    internal override Recovery ShiftMeanBy(double by) => Rate + by;
}
