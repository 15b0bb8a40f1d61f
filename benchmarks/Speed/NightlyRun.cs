using System.Diagnostics;

namespace Cdo.Benchmarks;

/// <summary>
/// A night's run: a book of different deals, each shifted and priced under every scenario, with the deals shared out
/// among threads.
/// </summary>
internal static class NightlyRun
{
    private const int DealCount = 1000;

    /// <summary>These are priced first, untimed, so that the compiler has optimised the code.</summary>
    private const int WarmUpDeals = 50;

    /// <summary>Ten shifts of spreads, from -10 to 80 bp, by ten of correlation, from -0.08 to 0.10.</summary>
    private static readonly Scenario[] Scenarios =
    [
        .. from i in Enumerable.Range(0, 10)
        from j in Enumerable.Range(0, 10)
        select new Scenario(SpreadShiftBp: (10.0 * i) - 10, CorrelationShift: (0.02 * j) - 0.08),
    ];

    /// <summary>Prints the times on one thread and on two. True if both gave the same values.</summary>
    public static bool Run(double quantLibSeconds)
    {
        Deal[] deals = [.. Enumerable.Range(0, DealCount).Select(SampleDeals.CreateBespoke)];
        RevalueAll(deals[..WarmUpDeals], threads: 1);

        var oneThread = RevalueAll(deals, threads: 1);
        var twoThreads = RevalueAll(deals, threads: 2);
        var identical = oneThread.Values.SequenceEqual(twoThreads.Values);

        var verdict = identical ? "the same bits" : "THE RESULTS DIFFER";
        Console.WriteLine();
        Console.WriteLine(
            $"A book of {DealCount:N0} deals under {Scenarios.Length} scenarios: "
                + $"{oneThread.Seconds:F1} s on one thread ({oneThread.Seconds / quantLibSeconds:F1} x Q), "
                + $"{twoThreads.Seconds:F1} s on two; {verdict}"
        );
        return identical;
    }

    private static Revaluation RevalueAll(Deal[] deals, int threads)
    {
        var values = new double[deals.Length * Scenarios.Length];
        var clock = Stopwatch.StartNew();
        Parallel.For(0, deals.Length, new ParallelOptions { MaxDegreeOfParallelism = threads }, i =>
        {
            foreach (var (j, scenario) in Scenarios.Index())
                values[(i * Scenarios.Length) + j] = Revalue(deals[i], scenario);
        });
        return new(clock.Elapsed.TotalSeconds, values);
    }

    /// <summary>The total value of the deal's swaps under a scenario.</summary>
    private static double Revalue(Deal deal, Scenario scenario)
    {
        var report = deal.ShiftSpreads(scenario.SpreadShiftBp)
            .Bind(shifted => shifted.ShiftCorrelation(scenario.CorrelationShift))
            .Bind(shifted => shifted.Price())
            .ThrowIfFail();
        return report.Swaps.Sum(price => price.Value);
    }

    /// <summary>What is added to every name's spread, and to the model's correlation.</summary>
    private readonly record struct Scenario(double SpreadShiftBp, double CorrelationShift);

    /// <summary>The time taken, and the values by deal and then by scenario.</summary>
    private sealed record Revaluation(double Seconds, double[] Values);
}
