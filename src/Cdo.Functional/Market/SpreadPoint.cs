namespace Cdo.Functional.Market;

/// <summary>The par spread of a CDS of one tenor.</summary>
/// <param name="Tenor">A whole number of quarters, such as "6M" or "5Y".</param>
/// <param name="SpreadBp">In basis points a year.</param>
public sealed record SpreadPoint(string Tenor, double SpreadBp);
