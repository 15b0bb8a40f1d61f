using Cdo.Functional.Market;

namespace Cdo.Functional.Models;

/// <summary>A name's barrier, and the hazard curve that first passage over it gives.</summary>
internal sealed record FittedBarrier(LinearBarrier Barrier, RateCurve Hazard);
