using Cdo.Functional.Models;

namespace Cdo.Functional.Calibration;

/// <summary>A curve on a bespoke's own strikes.</summary>
/// <param name="Source">The index's curve, with its names on credit curves.</param>
/// <param name="Years">When losses are compared, for points with no maturity of their own.</param>
/// <param name="Curve">The result.</param>
/// <param name="Rules">How each of its points moves with the bespoke's names.</param>
internal sealed record MappedCurve(BaseCorrelation Source, double Years, BaseCorrelation Curve, StrikeMapping[] Rules);
