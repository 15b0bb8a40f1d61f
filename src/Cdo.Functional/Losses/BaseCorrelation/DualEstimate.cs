using Cdo.Functional.Numerics;

namespace Cdo.Functional.Losses;

/// <summary>An estimate, with its derivatives with respect to the ingredients at the same date.</summary>
internal readonly record struct DualEstimate(Estimate Estimate, Dual Dual)
{
    public static DualEstimate operator +(DualEstimate a, DualEstimate b) =>
        new(a.Estimate + b.Estimate, a.Dual + b.Dual);

    public static DualEstimate operator -(DualEstimate a, DualEstimate b) =>
        new(a.Estimate - b.Estimate, a.Dual - b.Dual);

    /// <summary>The factor's own error is not counted.</summary>
    public static DualEstimate operator *(Dual factor, DualEstimate a) =>
        new(factor.Value * a.Estimate, factor * a.Dual);
}
