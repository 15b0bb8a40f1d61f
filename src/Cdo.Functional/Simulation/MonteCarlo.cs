using Cdo.Functional.Losses;

namespace Cdo.Functional.Simulation;

/// <summary>Prices by simulating default times. The error of a price is then one standard error.</summary>
public sealed record MonteCarlo : Method
{
    /// <summary>Paths are drawn in batches of this many, which are independent of one another and give the error.</summary>
    public const int Batch = 32;

    /// <summary>How many paths, rounded up to whole batches. With a target error, the most.</summary>
    public int Paths { get; init; } = 100_000;

    /// <summary>The same seed gives the same result, bit for bit, on any number of threads.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>If given, the simulation stops once every par spread's standard error is at most this.</summary>
    public double? TargetErrorBp { get; init; }

    /// <summary>Whether each batch takes one value of the common factor from each of its strata.</summary>
    public bool Stratify { get; init; } = true;

    /// <summary>Whether bad states of the common factor are drawn more often, and weighted less. It helps senior tranches most.</summary>
    public bool ImportanceSampling { get; init; } = true;

    /// <summary>Whether the pool's loss, whose mean is known, is used as a control.</summary>
    public bool ControlVariate { get; init; } = true;

    /// <summary>The first batch, for a run that is one part of a larger.</summary>
    internal long FirstBatch { get; init; }

    internal long Batches => ((long)Paths + Batch - 1) / Batch;

    internal override bool Simulates => true;

    /// <summary>Refuses at once a run that cannot fit even at the least cost of a name on a path.</summary>
    internal void RefuseIfUnaffordable(Products.Pool pool, WorkMeter meter) =>
        meter.RefuseIfUnaffordable(TargetErrorBp is null ? Paths * (100 + (3.0 * pool.Names)) : 0);

    internal override void Validate(Check check)
    {
        check.Within("paths", Paths, new(100, 2e9));
        check.Within("targetErrorBp", TargetErrorBp, Interval.Above(0, 1e7));
    }
}
