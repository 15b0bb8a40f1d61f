namespace Cdo.Benchmarks;

/// <summary>What the load test saw, and whether that passes.</summary>
/// <param name="Answers">One for each request sent.</param>
/// <param name="PeakMegabytes">The service's highest working set in each third of the run.</param>
/// <param name="IdleProcessorMs">The processor time that it used in a half second after the load.</param>
/// <param name="LoggedErrors">The number of errors in its log.</param>
internal sealed record LoadReport(
    LoadAnswer[] Answers,
    double[] PeakMegabytes,
    double IdleProcessorMs,
    int LoggedErrors
)
{
    /// <summary>How far the last third's highest memory may be above the middle third's.</summary>
    private const double AllowedMemoryGrowth = 1.1;

    /// <summary>Work that outlived its client would still be using a core, for 500 ms of the half second.</summary>
    private const double IdleProcessorLimitMs = 200;

    public bool Passed
    {
        get
        {
            var allAreRight = Answers.All(answer => answer.IsRight);
            var memoryIsSteady = PeakMegabytes[2] <= AllowedMemoryGrowth * PeakMegabytes[1];
            var workHasStopped = IdleProcessorMs < IdleProcessorLimitMs;
            return allAreRight && memoryIsSteady && workHasStopped && LoggedErrors == 0;
        }
    }

    public void Print()
    {
        Console.WriteLine("| Request | Sent | Wrong | Median, ms | 99%, ms |");
        Console.WriteLine("| --- | ---: | ---: | ---: | ---: |");
        var kinds = Answers.OrderBy(answer => answer.Milliseconds).GroupBy(answer => answer.Kind);
        foreach (var kind in kinds.OrderByDescending(answers => answers.Count()))
            Console.WriteLine(FormatRow(kind.Key, [.. kind]));

        var peaks = string.Join(", ", PeakMegabytes.Select(megabytes => $"{megabytes:0}"));
        var verdict = Passed ? "Passed" : "FAILED";
        Console.WriteLine();
        Console.WriteLine($"Highest working set in each third: {peaks} MB");
        Console.WriteLine(
            $"Processor time in a half second after the load: {IdleProcessorMs:0} ms. "
                + $"Errors logged: {LoggedErrors}. {verdict}"
        );
    }

    private static string FormatRow(string kind, LoadAnswer[] fastestFirst)
    {
        var sent = fastestFirst.Length;
        var wrong = fastestFirst.Count(answer => !answer.IsRight);
        var medianMs = fastestFirst[sent / 2].Milliseconds;
        var percentile99Ms = fastestFirst[sent * 99 / 100].Milliseconds;
        return $"| {kind} | {sent:N0} | {wrong} | {medianMs:0} | {percentile99Ms:0} |";
    }
}
