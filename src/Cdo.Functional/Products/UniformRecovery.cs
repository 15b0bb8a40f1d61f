using Cdo.Functional.Numerics;

namespace Cdo.Functional.Products;

/// <summary>A recovery uniform between 0 and 1, independent of defaults and of other recoveries.</summary>
public sealed record UniformRecovery : Recovery
{
    internal override void Validate(Check check) { }

    internal override RecoveryDistribution Resolve() => new BetaDistribution(1, 1);

    internal override Recovery Shifted(double by) => new BetaRecovery(0.5 + by, Math.Sqrt(1.0 / 12));
}
