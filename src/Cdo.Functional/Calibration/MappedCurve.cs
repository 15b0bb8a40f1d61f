using Cdo.Functional.Models;

namespace Cdo.Functional.Calibration;

/// <summary>A base correlation curve on a bespoke's own strikes.</summary>
/// <param name="Curve">The points, each with the correlation that it had on the index.</param>
/// <param name="Rules">How each of those points moves when the bespoke's names do.</param>
/// <param name="Years">When losses were compared, for points with no maturity of their own.</param>
internal sealed record MappedCurve(BaseCorrelation Curve, StrikeMapping[] Rules, double Years);
