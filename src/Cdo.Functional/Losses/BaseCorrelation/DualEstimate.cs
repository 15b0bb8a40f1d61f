using Cdo.Functional.Numerics;

namespace Cdo.Functional.Losses;

/// <summary>
/// An estimate, with its derivatives in the expected payoffs that it was built from: those of numbered
/// <see cref="LayerInput"/>s at the same date.
/// </summary>
internal readonly record struct DualEstimate(Estimate Estimate, Dual Dual)
{
    public static DualEstimate operator +(DualEstimate left, DualEstimate right) =>
        new(left.Estimate + right.Estimate, left.Dual + right.Dual);

    public static DualEstimate operator -(DualEstimate left, DualEstimate right) =>
        new(left.Estimate - right.Estimate, left.Dual - right.Dual);

    /// <summary>The factor's own error is not counted.</summary>
    public static DualEstimate operator *(Dual factor, DualEstimate amount) =>
        new(factor.Value * amount.Estimate, factor * amount.Dual);
}
