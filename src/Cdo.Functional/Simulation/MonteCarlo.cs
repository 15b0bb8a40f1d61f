using Cdo.Functional.Losses;
using Cdo.Functional.Products;

namespace Cdo.Functional.Simulation;

/// <summary>Prices by simulating default times. The error of a price is then one standard error.</summary>
public sealed record MonteCarlo : Method
{
    /// <summary>
    /// Paths are drawn in batches of this many, which are independent of one another and give the error.
    /// </summary>
    public const int Batch = 32;

    /// <summary>The fewest paths whose batches give a standard error.</summary>
    internal const int FewestPaths = 100;

    private const double MostPaths = 2e9;

    /// <summary>How many paths, rounded up to whole batches. With a target error, the most.</summary>
    public int Paths { get; init; } = 100_000;

    /// <summary>The same seed gives the same result, bit for bit, on any number of threads.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>If given, the simulation stops once every par spread's standard error is at most this.</summary>
    public double? TargetErrorBp { get; init; }

    /// <summary>Whether each batch takes one value of the common factor from each of its strata.</summary>
    public bool Stratify { get; init; } = true;

    /// <summary>
    /// Whether bad states of the common factor are drawn more often, and weighted less. It helps senior tranches most.
    /// </summary>
    public bool ImportanceSampling { get; init; } = true;

    /// <summary>Whether the pool's loss, whose mean is known, is used as a control.</summary>
    public bool ControlVariate { get; init; } = true;

    /// <summary>The first batch, for a run that is one part of a larger.</summary>
    internal long FirstBatch { get; init; }

    internal long Batches => ((long)Paths + Batch - 1) / Batch;

    internal override bool Simulates => true;

    /// <summary>
    /// Refuses at once a run that cannot fit. One with a target error may stop early, so it is let start.
    /// </summary>
    internal void RefuseIfUnaffordable(Pool pool, WorkMeter meter)
    {
        if (TargetErrorBp is null)
            meter.RefuseIfUnaffordable(WorkCost.LeastForPaths(Paths, pool.SurvivorCount));
    }

    internal override void Validate(Check check)
    {
        check.Within("paths", Paths, new Interval(FewestPaths, MostPaths));
        check.Within("targetErrorBp", TargetErrorBp, Limits.SpreadBp with { OpenLow = true });
    }
}
