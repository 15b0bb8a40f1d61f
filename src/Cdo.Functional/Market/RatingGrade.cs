namespace Cdo.Functional.Market;

/// <summary>A rating and its probability of default within one year.</summary>
/// <param name="Rating">Such as "BBB".</param>
/// <param name="DefaultProbability">From 0 to 1.</param>
public sealed record RatingGrade(string Rating, double DefaultProbability);
