using System.Collections.Concurrent;
using System.Diagnostics;

namespace Cdo.Benchmarks;

/// <summary>
/// Starts the sample service on a loopback port, and holds it under many clients. Every answer must be the library's
/// own, to the bit.
/// </summary>
internal static class LoadTest
{
    private const int ClientCount = 64;
    private const int DurationSeconds = 30;

    private static readonly TimeSpan MemorySampleInterval = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan HalfSecond = TimeSpan.FromMilliseconds(500);

    /// <summary>Prints the report, and returns whether it passes.</summary>
    public static async Task<bool> Run()
    {
        var requests = LoadRequests.Create();
        using var service = ServiceProcess.Start();
        var report = await ApplyLoad(service, requests);

        Console.WriteLine($"{ClientCount} clients for {DurationSeconds} s: {report.Answers.Length:N0} requests");
        Console.WriteLine();
        report.Print();
        return report.Passed;
    }

    private static async Task<LoadReport> ApplyLoad(ServiceProcess service, LoadRequest[] requests)
    {
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false })
        {
            BaseAddress = await service.WaitForAddress(),
            Timeout = TimeSpan.FromSeconds(DurationSeconds),
        };

        // The log is read throughout, since a full pipe would block the service.
        var loggedErrors = service.CountLoggedErrors();

        var clock = Stopwatch.StartNew();
        var answers = new ConcurrentBag<LoadAnswer>();
        var clients = Enumerable.Range(0, ClientCount).Select(seed => new LoadClient(http, requests, seed));
        var sending = Task.WhenAll(clients.Select(client => KeepSending(client, clock, answers)));
        var peakMegabytes = await WatchMemory(service, clock);
        await sending;

        var idleProcessorTime = await MeasureIdleProcessorTime(service);
        service.Stop();
        return new([.. answers], peakMegabytes, idleProcessorTime.TotalMilliseconds, await loggedErrors);
    }

    private static async Task KeepSending(LoadClient client, Stopwatch clock, ConcurrentBag<LoadAnswer> answers)
    {
        while (clock.Elapsed.TotalSeconds < DurationSeconds)
            answers.Add(await client.SendNext());
    }

    /// <summary>The highest working set in each third of the run, in megabytes.</summary>
    private static async Task<double[]> WatchMemory(ServiceProcess service, Stopwatch clock)
    {
        List<double> samples = [];
        while (clock.Elapsed.TotalSeconds < DurationSeconds)
        {
            samples.Add(service.ReadWorkingSetMegabytes());
            await Task.Delay(MemorySampleInterval);
        }

        var samplesPerThird = (int)Math.Ceiling(samples.Count / 3.0);
        return [.. samples.Chunk(samplesPerThird).Select(third => third.Max())];
    }

    /// <summary>Gives the service half a second to wind down, and measures the next half second.</summary>
    private static async Task<TimeSpan> MeasureIdleProcessorTime(ServiceProcess service)
    {
        await Task.Delay(HalfSecond);
        var before = service.ReadProcessorTime();
        await Task.Delay(HalfSecond);
        return service.ReadProcessorTime() - before;
    }
}
