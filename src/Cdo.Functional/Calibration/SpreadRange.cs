namespace Cdo.Functional.Calibration;

/// <summary>
/// The running spreads that a product can have at its quoted upfront, as a parameter runs over its range.
/// </summary>
/// <param name="LowestBp">In basis points a year.</param>
/// <param name="HighestBp">In basis points a year.</param>
public sealed record SpreadRange(double LowestBp, double HighestBp);
