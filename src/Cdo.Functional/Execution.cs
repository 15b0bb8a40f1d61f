using System.Runtime.ExceptionServices;

namespace Cdo.Functional;

/// <summary>How a computation runs. Nothing here changes a result: it is bit-identical on any number of threads.</summary>
public sealed record Execution : IValidated
{
    internal static Execution Default { get; } = new();

    /// <summary>Stops the work, which then fails with <see cref="FaultCode.Cancelled"/>.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Receives the share of the work done, from 0 to 1. It may be called from several threads.</summary>
    public IProgress<double>? Progress { get; init; }

    /// <summary>The most threads to use. One by default, since a host owns its threads.</summary>
    public int Threads { get; init; } = 1;

    /// <summary>The same, for inner steps of a computation that reports its own progress.</summary>
    internal Execution Quiet => Progress is null ? this : this with { Progress = null };

    void IValidated.Validate(Check check) => check.Within("threads", Threads, new(1, 4096));

    internal void StopIfCancelled()
    {
        if (Cancellation.IsCancellationRequested)
            throw new AbortException(new Fault(FaultCode.Cancelled, "", "a request to cancel", "the work to run to its end"));
    }

    /// <summary>Runs independent items, each thread with a worker of its own.</summary>
    internal void For<TWorker>(int count, Func<TWorker> hire, Action<TWorker, int> work)
    {
        int next = -1, done = 0;
        void Drain()
        {
            var worker = hire();
            using (worker as IDisposable)
            {
                for (int item; (item = Interlocked.Increment(ref next)) < count;)
                {
                    StopIfCancelled();
                    work(worker, item);
                    Progress?.Report((double)Interlocked.Increment(ref done) / count);
                }
            }
        }

        try
        {
            if (Math.Min(Threads, count) is > 1 and var threads)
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
