namespace Cdo.Functional;

/// <summary>
/// The context of one call into the library: the caller's settings, and the meter of the work done so far. It is the
/// last argument of every stage, and no record keeps it.
/// </summary>
internal readonly record struct Call(Execution Settings, WorkMeter Meter)
{
    /// <summary>For inner steps of a computation that reports its own progress.</summary>
    public Call WithoutProgress =>
        Settings.Progress is null ? this : this with { Settings = Settings with { Progress = null } };

    /// <summary>For inner steps of a loop that already has all the threads.</summary>
    public Call OnOneThread => this with { Settings = Settings with { Threads = 1, Progress = null } };

    /// <summary>
    /// Runs the stages of a public function. Faults of the input come back from them as values. What can end a call at
    /// any depth is thrown, and caught here alone: cancellation, the budget, a lack of memory and a non-finite sum.
    /// </summary>
    public static Fin<T> Run<T>(Execution? execution, Func<Call, Fin<T>> stages)
    {
        var settings = execution ?? Execution.Default;

        // Validation reports a budget that is out of range, and needs a meter to get that far.
        var budget = Limits.WorkBudget.Contains(settings.WorkBudget)
            ? settings.WorkBudget
            : Execution.Default.WorkBudget;
        try
        {
            return stages(new Call(settings, new WorkMeter(budget, settings.Cancellation)));
        }
        catch (AbortException abort)
        {
            return abort.Fault;
        }
        catch (OutOfMemoryException)
        {
            return new Fault(
                FaultKind.TooLarge,
                "",
                "work that needs more memory than is free",
                "fewer names, dates or products"
            );
        }
    }

    public void ReportProgress(double shareDone) => Settings.Progress?.Report(shareDone);

    /// <summary>
    /// Runs independent items of like cost on the call's threads. Each thread makes a worker of its own, and disposes
    /// of it. If items fail, the fault is that of the lowest index, on any number of threads.
    /// </summary>
    public Fin<Unit> For<TWorker>(int count, Func<Fin<TWorker>> createWorker, Func<TWorker, int, Fin<Unit>> work) =>
        new ParallelLoop<TWorker>(count, createWorker, work, this).Run();

    /// <summary>As <see cref="For"/>, with a result for each item.</summary>
    public Fin<T[]> Map<TWorker, T>(int count, Func<Fin<TWorker>> createWorker, Func<TWorker, int, Fin<T>> compute)
    {
        var results = new T[count];
        Fin<Unit> Store(TWorker worker, int index)
        {
            if (compute(worker, index).Failed(out var result, out var error))
                return error;

            results[index] = result;
            return Outcomes.Done;
        }

        return For(count, createWorker, Store).Map(_ => results);
    }

    /// <summary>The same, for items that need no worker.</summary>
    public Fin<T[]> Map<T>(int count, Func<int, Fin<T>> compute) =>
        Map(count, () => Outcomes.Done, (_, index) => compute(index));
}
