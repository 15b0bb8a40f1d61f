using Cdo.Functional.Market;

namespace Cdo.Functional.Losses;

/// <summary>
/// What a swap is expected to lose, and to have left, at the end of each period, as shares of its notional outstanding
/// today.
/// </summary>
public sealed record ExpectedLosses
{
    internal ExpectedLosses(
        Timeline timeline,
        Conventions conventions,
        Estimate[] lossByDate,
        Estimate[] notionalReductionByDate,
        Approximation approximation
    )
    {
        Timeline = timeline;
        Conventions = conventions;
        LossByDate = new ValueArray<Estimate>(lossByDate);
        NotionalReductionByDate = new ValueArray<Estimate>(notionalReductionByDate);
        Approximation = approximation;
    }

    /// <summary>The end of each period, in years.</summary>
    public ValueArray<double> Years => new(Timeline.EndTimes());

    /// <summary>The expected loss by then, undiscounted.</summary>
    public ValueArray<double> Lost => [.. LossByDate.Select(estimate => estimate.Value)];

    /// <summary>The expected notional on which premium is still paid.</summary>
    public ValueArray<double> Outstanding => [.. NotionalReductionByDate.Select(estimate => 1 - estimate.Value)];

    /// <summary>What stood in for the exact loss distribution, if anything.</summary>
    public Approximation Approximation { get; }

    /// <summary>The share of its original notional that past defaults have left.</summary>
    internal double OutstandingShare { get; init; } = 1;

    /// <summary>Arbitrage that was met. An empty path means the swap itself.</summary>
    internal ValueArray<Warning> Warnings { get; init; }

    internal Timeline Timeline { get; }

    internal Conventions Conventions { get; }

    /// <summary><see cref="Lost"/>, with its errors.</summary>
    internal ValueArray<Estimate> LossByDate { get; }

    /// <summary>The notional that is lost, or retired by recoveries, with its errors.</summary>
    internal ValueArray<Estimate> NotionalReductionByDate { get; }
}
