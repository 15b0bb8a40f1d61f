namespace Cdo.Functional.Losses;

/// <summary>A distribution for each date, and the effort that brought them within the accuracy asked for.</summary>
internal sealed record RefinedDistributions(LossDistribution[] ByDate, Discretisation Discretisation);
