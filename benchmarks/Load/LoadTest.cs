using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text;
using Cdo.Functional.Simulation;

namespace Cdo.Benchmarks;

/// <summary>Starts the sample service on a loopback port, and holds it under many clients. Every answer must be the library's own, to the bit.</summary>
internal static class Load
{
    private const int Clients = 64;
    private const int Seconds = 30;

    /// <summary>How far the last third's highest memory may be above the middle third's.</summary>
    private const double Growth = 1.1;

    public static async Task<int> Run()
    {
        var requests = Requests();
        using var service = Process.Start(
            new ProcessStartInfo(
                "dotnet",
                [Path.Combine(AppContext.BaseDirectory, "PricingService.dll"), "--urls", "http://127.0.0.1:0"]
            )
            {
                RedirectStandardOutput = true,
                WorkingDirectory = AppContext.BaseDirectory,
            }
        )!;
        try
        {
            using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false })
            {
                BaseAddress = await Address(service),
                Timeout = TimeSpan.FromSeconds(Seconds),
            };
            var (log, clock, answers) = (
                service.StandardOutput.ReadToEndAsync(),
                Stopwatch.StartNew(),
                new ConcurrentBag<(string Kind, bool Right, double Ms)>()
            );
            var clients = Task.WhenAll(
                Enumerable
                    .Range(0, Clients)
                    .Select(async seed =>
                    {
                        for (var random = new Random(seed); clock.Elapsed.TotalSeconds < Seconds; )
                            answers.Add(await Send(client, requests[random.Next(requests.Length)], random));
                    })
            );

            List<double> megabytes = [];
            for (; clock.Elapsed.TotalSeconds < Seconds; await Task.Delay(250), service.Refresh())
                megabytes.Add(service.WorkingSet64 / 1e6);
            await clients;

            // Work that outlived its client would still be using a core.
            var before = await Busy(service);
            var idle = (await Busy(service) - before).TotalMilliseconds;
            service.Kill();
            return Report(
                answers,
                [.. megabytes.Chunk((megabytes.Count + 2) / 3).Select(third => third.Max())],
                idle,
                (await log).Split('\n').Count(line => line.StartsWith("fail", StringComparison.Ordinal))
            )
                ? 0
                : 1;
        }
        finally
        {
            service.Kill();
        }
    }

    private static Request[] Requests()
    {
        static string Json(Deal deal) => DealJson.Write(deal).ThrowIfFail();
        static string Answer<T>(LanguageExt.Fin<T> report)
            where T : Report => DealJson.Write(report.ThrowIfFail()).ThrowIfFail();
        Deal[] deals = [.. Enumerable.Range(0, 40).Select(Workloads.Bespoke)];
        var quotes = deals[..4]
            .Select(deal =>
                deal with
                {
                    Model = null,
                    Products =
                    [
                        .. deal.Products.Zip(deal.Price().ThrowIfFail().Swaps, (swap, price) =>
                            (Swap)swap with
                            {
                                RunningBp = price.ParSpreadBp,
                            }
                        ),
                    ],
                }
            );
        return
        [
            .. deals.Select(deal => new Request("price", "price", Json(deal), 200, Answer(deal.Price()))),
            .. deals[..8].Select(deal => new Request("risk", "risk", Json(deal), 200, Answer(deal.Risk()))),
            .. quotes.Select(deal => new Request("calibrate", "calibrate", Json(deal), 200, Answer(deal.Calibrate()))),
            new("bad", "price", Json(deals[0])[..999], 400, "well-formed JSON"),
            new(
                "bad",
                "risk",
                Json(deals[0]).Replace("\"years\": 5", "\"years\": -5", StringComparison.Ordinal),
                400,
                "schedule.years"
            ),
            new("bad", "price", """{ "portfolio": { "file": "names.csv" } }""", 400, "portfolio.file"),
            new(
                "over budget",
                "price",
                Json(Workloads.W1 with { Method = new MonteCarlo { Paths = 1_000_000_000 } }),
                422,
                "workBudget"
            ),
            new("too long", "price", new string(' ', 5 << 20), 413, "too large"),
            .. Enumerable.Repeat(new Request("cancelled", "price", Json(Workloads.Simulated(2_000_000)), 0, ""), 3),
        ];
    }

    private static async Task<(string, bool, double)> Send(HttpClient client, Request request, Random random)
    {
        // The cancelled ones need over a second. Some are dropped while they wait, and some while they are computed.
        var clock = Stopwatch.StartNew();
        using var leave = new CancellationTokenSource(request.Status == 0 ? random.Next(5, 300) : Timeout.Infinite);
        using var message = new HttpRequestMessage(HttpMethod.Post, request.Route)
        {
            Content = new StringContent(request.Body, Encoding.UTF8, "application/json"),
        };
        message.Headers.ExpectContinue = request.Status == 413;
        try
        {
            using var response = await client.SendAsync(message, leave.Token);
            var body = await response.Content.ReadAsStringAsync(leave.Token);
            return (
                request.Kind,
                (int)response.StatusCode == request.Status
                    && (
                        request.Status == 200
                            ? body == request.Expected
                            : body.Contains(request.Expected, StringComparison.Ordinal)
                    ),
                clock.Elapsed.TotalMilliseconds
            );
        }
        catch (Exception error) when (error is OperationCanceledException or HttpRequestException)
        {
            return (request.Kind, leave.IsCancellationRequested, clock.Elapsed.TotalMilliseconds);
        }
    }

    private static bool Report(
        ConcurrentBag<(string Kind, bool Right, double Ms)> answers,
        double[] megabytes,
        double idleMs,
        int failures
    )
    {
        Console.WriteLine(
            $"{Clients} clients for {Seconds} s: {answers.Count:N0} requests\n\n| Request | Sent | Wrong | Median, ms | 99%, ms |\n| --- | ---: | ---: | ---: | ---: |"
        );
        foreach (
            var kind in answers
                .OrderBy(answer => answer.Ms)
                .GroupBy(answer => answer.Kind)
                .OrderByDescending(kind => kind.Count())
        )
            Console.WriteLine(
                $"| {kind.Key} | {kind.Count():N0} | {kind.Count(answer => !answer.Right)} | {kind.ElementAt(kind.Count() / 2).Ms:0} | {kind.ElementAt(kind.Count() * 99 / 100).Ms:0} |"
            );

        var passed =
            answers.All(answer => answer.Right)
            && megabytes[2] <= Growth * megabytes[1]
            && idleMs < 200
            && failures == 0;
        Console.WriteLine(
            $"\nHighest working set in each third: {string.Join(", ", megabytes.Select(size => $"{size:0}"))} MB"
        );
        Console.WriteLine(
            $"Processor time in a half second after the load: {idleMs:0} ms. Errors logged: {failures}. {(passed ? "Passed" : "FAILED")}"
        );
        return passed;
    }

    private static async Task<TimeSpan> Busy(Process service)
    {
        await Task.Delay(500);
        service.Refresh();
        return service.TotalProcessorTime;
    }

    private static async Task<Uri> Address(Process service)
    {
        while (await service.StandardOutput.ReadLineAsync() is { } line)
        {
            if (line.Split("Now listening on: ") is [_, var address])
                return new(address);
        }

        throw new InvalidOperationException("The service did not start.");
    }

    private sealed record Request(string Kind, string Route, string Body, int Status, string Expected);
}
