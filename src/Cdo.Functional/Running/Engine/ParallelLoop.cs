using System.Runtime.ExceptionServices;
using LanguageExt.Common;

namespace Cdo.Functional;

/// <summary>One run of <see cref="Call.For"/>. Threads take the items in ascending order.</summary>
internal sealed class ParallelLoop<TWorker>(
    int count,
    Func<Fin<TWorker>> createWorker,
    Func<TWorker, int, Fin<Unit>> work,
    Call call
)
{
    /// <summary>The index under which a fault in making a worker ranks: before any item's.</summary>
    private const int BeforeAllItems = -1;

    private readonly int threads = Math.Min(call.Settings.Threads, count);
    private readonly Lock failing = new();
    private int lastTaken = -1;
    private int finished;
    private double spentOnSetUp = double.PositiveInfinity;
    private int failedIndex = int.MaxValue;
    private Error? fault;

    public Fin<Unit> Run()
    {
        if (threads > 1)
            RunOnThreads();
        else
            TakeItems();

        return fault is null ? Outcomes.Done : fault;
    }

    private void RunOnThreads()
    {
        try
        {
            Parallel.For(0, threads, _ => TakeItems());
        }
        catch (AggregateException wrapped)
        {
            // Call.Run must see what a thread threw, and not the wrapper.
            ExceptionDispatchInfo.Throw(wrapped.InnerExceptions[0]);
        }
    }

    private void TakeItems()
    {
        if (createWorker().Failed(out var worker, out var error))
        {
            RecordFault(BeforeAllItems, error);
            return;
        }

        using var buffers = worker as IDisposable;
        while (TryTakeItem(out var index))
        {
            call.Meter.Spend(WorkCost.LoopItem);
            if (work(worker, index).Failed(out _, out error))
                RecordFault(index, error);
            else
                CountFinishedItem();
        }
    }

    /// <summary>An item below a failed one still runs, since its own fault would come first.</summary>
    private bool TryTakeItem(out int index)
    {
        index = Interlocked.Increment(ref lastTaken);
        return index < count && index < Volatile.Read(ref failedIndex);
    }

    private void RecordFault(int index, Error error)
    {
        lock (failing)
        {
            if (index >= failedIndex)
                return;

            fault = error;
            Volatile.Write(ref failedIndex, index);
        }
    }

    /// <summary>The first item of each thread pays for set-up. Later ones forecast the cost of the rest.</summary>
    private void CountFinishedItem()
    {
        var done = Interlocked.Increment(ref finished);
        call.ReportProgress((double)done / count);
        if (done == threads)
            Volatile.Write(ref spentOnSetUp, call.Meter.Spent);
        if (done <= 2 * threads)
            return;

        var costOfItem = (call.Meter.Spent - Volatile.Read(ref spentOnSetUp)) / (done - threads);
        call.Meter.RefuseIfUnaffordable(WorkCost.RestOfLoop(costOfItem, count - done));
    }
}
