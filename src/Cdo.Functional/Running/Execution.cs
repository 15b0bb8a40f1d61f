using System.Runtime.ExceptionServices;

namespace Cdo.Functional;

/// <summary>How a call runs. Nothing here changes a result: it is bit-identical on any number of threads.</summary>
public sealed record Execution : IValidated
{
    internal static Execution Default { get; } = new();

    /// <summary>Stops the work within about 100 ms. The call then fails with <see cref="FaultKind.Cancelled"/>.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Receives the share of the current stage that is done, from 0 to 1. It may be called from several threads.</summary>
    public IProgress<double>? Progress { get; init; }

    /// <summary>The most threads to use. One by default, since a host owns its threads.</summary>
    public int Threads { get; init; } = 1;

    /// <summary>
    /// The most work that one call may do, in steps: from 1 to 1e16, and 1e12 by default. A step is roughly a nanosecond
    /// of one core, but it is counted and not timed, so load does not change it. Past the budget, or as soon as it is clear
    /// that the work cannot fit, the call fails with <see cref="FaultKind.TooLarge"/>.
    /// </summary>
    public double WorkBudget { get; init; } = 1e12;

    /// <summary>Set only on the copy that a call makes for itself.</summary>
    internal WorkMeter Meter { get; private init; } = WorkMeter.Unlimited;

    /// <summary>The same, for inner steps of a computation that reports its own progress.</summary>
    internal Execution WithoutProgress => Progress is null ? this : this with { Progress = null };

    void IValidated.Validate(Check check)
    {
        check.Within("threads", Threads, new(1, 4096));
        check.Within("workBudget", WorkBudget, Limits.WorkBudget);
    }

    /// <summary>The copy for one call. A call made within another shares its meter.</summary>
    internal Execution Started() =>
        Meter != WorkMeter.Unlimited
            ? this
            : this with
            {
                Meter = new(Limits.WorkBudget.Contains(WorkBudget) ? WorkBudget : Default.WorkBudget, Cancellation),
            };

    /// <summary>Runs independent items of like cost, each thread with a worker of its own.</summary>
    internal void For<TWorker>(int count, Func<TWorker> hire, Action<TWorker, int> work)
    {
        int next = -1,
            done = 0,
            threads = Math.Min(Threads, count);
        var warm = double.PositiveInfinity;
        void Drain()
        {
            var worker = hire();
            using (worker as IDisposable)
            {
                for (int item; (item = Interlocked.Increment(ref next)) < count; )
                {
                    Meter.Spend(100);
                    work(worker, item);
                    var finished = Interlocked.Increment(ref done);
                    Progress?.Report((double)finished / count);

                    // The first items pay for set-up. Later ones forecast the rest, at half their cost to be safe.
                    if (finished == threads)
                        Volatile.Write(ref warm, Meter.Spent);
                    else if (finished > 2 * threads)
                        Meter.RefuseIfUnaffordable(
                            (Meter.Spent - Volatile.Read(ref warm)) / (finished - threads) * (count - finished) / 2
                        );
                }
            }
        }

        try
        {
            if (threads > 1)
                Parallel.For(0, threads, _ => Drain());
            else
                Drain();
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }
}
