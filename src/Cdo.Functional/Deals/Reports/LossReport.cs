using Cdo.Functional.Losses;

namespace Cdo.Functional.Deals;

/// <summary>The distribution of a pool's loss at one horizon.</summary>
public sealed record LossReport : Report
{
    /// <summary>The horizon, in years.</summary>
    public required double Years { get; init; }

    /// <summary>The expected loss, as a share of the pool's notional.</summary>
    public required double ExpectedLoss { get; init; }

    /// <summary>What stood in for the exact distribution, if anything.</summary>
    public required Approximation Approximation { get; init; }

    /// <summary>Every loss on the lattice, ascending.</summary>
    public required ValueArray<LossOutcome> Results { get; init; }
}
