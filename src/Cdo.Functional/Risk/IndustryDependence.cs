namespace Cdo.Functional.Risk;

/// <summary>What Moody's score for one industry implies of two of its firms.</summary>
/// <param name="Score">The number of independent firms that they count as.</param>
/// <param name="ConditionalDefault">The probability that one defaults, given that the other does.</param>
/// <param name="DefaultCorrelation">The correlation of their default indicators.</param>
public sealed record IndustryDependence(double Score, double ConditionalDefault, double DefaultCorrelation);
