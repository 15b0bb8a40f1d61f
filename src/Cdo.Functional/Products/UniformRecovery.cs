using Cdo.Functional.Numerics;

namespace Cdo.Functional.Products;

/// <summary>A recovery uniform between 0 and 1, independent of defaults and of other recoveries.</summary>
public sealed record UniformRecovery : Recovery
{
    private const double Mean = 0.5;
    private const double Variance = 1.0 / 12;

    /// <summary>It has no parameter to check.</summary>
    internal override void Validate(Check check) { }

    /// <summary>The uniform distribution is Beta(1, 1).</summary>
    internal override RecoveryDistribution Resolve() => new BetaDistribution(1, 1);

    /// <summary>A shift would leave the range from 0 to 1, so a beta of the same variance takes its place.</summary>
    internal override Recovery ShiftMeanBy(double by) => new BetaRecovery(Mean + by, Math.Sqrt(Variance));
}
