namespace Cdo.Functional.Losses;

/// <summary>One date's distribution at one effort, with what is known of its error.</summary>
/// <param name="Distribution">The distribution of the amount still to come.</param>
/// <param name="TestLayers">
/// The expected payoffs of layers across its range, with their errors, if any were taken.
/// </param>
/// <param name="MixtureMass">
/// If it is a mixture of conditional distributions, the probability that they held before it was made to sum to 1.
/// </param>
internal sealed record DistributionAttempt(
    LossDistribution Distribution,
    Estimate[] TestLayers,
    double? MixtureMass = null
);
