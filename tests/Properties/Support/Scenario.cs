namespace Cdo.Properties;

/// <summary>A state of the common factor, within which the names default independently.</summary>
internal sealed record Scenario(double Weight, double[] DefaultProbabilities);
