namespace Cdo.Functional.Losses;

/// <summary>One state of a model's common factors.</summary>
/// <param name="Weight">Its probability.</param>
/// <param name="DefaultProbabilities">
/// For each row of the portfolio, the default probability of one of its names in this state.
/// </param>
public sealed record FactorState(double Weight, ValueArray<double> DefaultProbabilities);
