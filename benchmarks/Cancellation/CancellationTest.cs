using System.Diagnostics;

namespace Cdo.Benchmarks;

/// <summary>Cancels long calls of every kind at several moments, and prints how soon each stops.</summary>
internal static class CancellationTest
{
    /// <summary>The first call pays for compilation, so it is cancelled at this moment and not counted.</summary>
    private const int WarmUpMs = 300;

    /// <summary>So large that the budget refuses none of the calls.</summary>
    private const double AmpleWorkBudget = 1e16;

    /// <summary>From a call's start. They are spread widely, so as to fall in different stages of it.</summary>
    private static readonly int[] MomentsMs = [20, 70, 190, 430, 900, 1700];

    public static void Run(NameFilter filter)
    {
        Console.WriteLine("| Call | Stopped | Median, ms | Worst, ms | Worst without collections, ms |");
        Console.WriteLine("| --- | ---: | ---: | ---: | ---: |");
        foreach (var longCall in LongCalls.All.Where(candidate => filter.MatchesPart(candidate.Name)))
        {
            var call = longCall.Prepare();
            MeasureDelay(call, WarmUpMs);

            var delays = MomentsMs.Select(momentMs => MeasureDelay(call, momentMs)).Where(delay => delay.WasRunning);
            Console.WriteLine(FormatRow(longCall.Name, [.. delays]));
        }
    }

    /// <summary>Starts the call on a thread of its own, and cancels it at the given moment.</summary>
    private static Delay MeasureDelay(Action<Execution> call, int momentMs)
    {
        using var cancellation = new CancellationTokenSource();

        ClockReading CallAndReadClocks()
        {
            call(new Execution { Cancellation = cancellation.Token, WorkBudget = AmpleWorkBudget });
            return ClockReading.Take();
        }

        var running = Task.Factory.StartNew(CallAndReadClocks, TaskCreationOptions.LongRunning);
        Thread.Sleep(momentMs);
        var asked = ClockReading.Take();
        cancellation.Cancel();
        var stopped = running.Result;

        var total = Stopwatch.GetElapsedTime(asked.Timestamp, stopped.Timestamp);
        var collecting = stopped.CollectorPauses - asked.CollectorPauses;
        return new(total.TotalMilliseconds, (total - collecting).TotalMilliseconds);
    }

    /// <summary>The times are 0 if the call ended before every moment.</summary>
    private static string FormatRow(string name, Delay[] delays)
    {
        double[] ascendingMs = [.. delays.Select(delay => delay.TotalMs).Order()];
        var medianMs = ascendingMs.ElementAtOrDefault(ascendingMs.Length / 2);
        var worstMs = ascendingMs.LastOrDefault();
        var worstWithoutCollectionsMs = delays.Select(delay => delay.WithoutCollectionsMs).DefaultIfEmpty().Max();

        var stopped = $"{delays.Length} of {MomentsMs.Length}";
        return $"| {name} | {stopped} | {medianMs:0.0} | {worstMs:0.0} | {worstWithoutCollectionsMs:0.0} |";
    }

    /// <summary>A moment, and how long the garbage collector had paused the process by then.</summary>
    private readonly record struct ClockReading(long Timestamp, TimeSpan CollectorPauses)
    {
        public static ClockReading Take() => new(Stopwatch.GetTimestamp(), GC.GetTotalPauseDuration());
    }

    /// <summary>The time from a cancellation to the call's end. It is negative if the call ended first.</summary>
    private readonly record struct Delay(double TotalMs, double WithoutCollectionsMs)
    {
        public bool WasRunning => TotalMs >= 0;
    }
}
