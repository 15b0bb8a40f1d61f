namespace Cdo.Functional.Market;

/// <summary>A hazard rate that holds from the point before up to <paramref name="Years"/>.</summary>
/// <param name="Years">The end of the piece, in years from valuation.</param>
/// <param name="Hazard">Defaults per year.</param>
public sealed record HazardPoint(double Years, double Hazard);
