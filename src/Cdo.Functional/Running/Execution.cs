namespace Cdo.Functional;

/// <summary>How a call runs. Nothing here changes a result: it is bit-identical on any number of threads.</summary>
public sealed record Execution : IValidated
{
    internal static Execution Default { get; } = new();

    /// <summary>
    /// Stops the work within about 100 ms. The call then fails with <see cref="FaultKind.Cancelled"/>.
    /// </summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>
    /// Receives the share of the current stage that is done, from 0 to 1. It may be called from several threads.
    /// </summary>
    public IProgress<double>? Progress { get; init; }

    /// <summary>The most threads to use. One by default, since a host owns its threads.</summary>
    public int Threads { get; init; } = 1;

    /// <summary>
    /// The most work that one call may do, in steps: from 1 to 1e16, and 1e12 by default. A step is roughly a
    /// nanosecond of one core, but it is counted and not timed, so load does not change it. Past the budget, or as soon
    /// as it is clear that the work cannot fit, the call fails with <see cref="FaultKind.TooLarge"/>.
    /// </summary>
    public double WorkBudget { get; init; } = 1e12;

    /// <summary>
    /// These settings, or the faults that any call under them would fail with: a number out of range, or a
    /// cancellation that has already been asked for. It serves a host that shares work among threads of its own.
    /// </summary>
    public Fin<Execution> Validate() => Call.Run(this, call =>
        {
            call.Meter.StopIfCancelled();
            return new Check(call).Outcome(this);
        });

    void IValidated.Validate(Check check)
    {
        check.Within("threads", Threads, Limits.Threads);
        check.Within("workBudget", WorkBudget, Limits.WorkBudget);
    }
}
