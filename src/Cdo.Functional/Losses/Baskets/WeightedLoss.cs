namespace Cdo.Functional.Losses;

/// <summary>One outcome of a loss, with its probability.</summary>
internal readonly record struct WeightedLoss(double Loss, double Probability);
