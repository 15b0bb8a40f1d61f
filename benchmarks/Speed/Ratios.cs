using System.Diagnostics;
using System.Runtime.Intrinsics;
using System.Text.Json;
using Cdo.Functional.Simulation;

namespace Cdo.Benchmarks;

/// <summary>Times QuantLib and every workload in one run, and prints each against its target.</summary>
internal static class Ratios
{
    /// <summary>QuantLib's fixed 25 quadrature nodes leave errors of up to 4e-5 in a tranche's expected loss.</summary>
    private const double Agreement = 1e-4;

    public static int Run(string driver, string[] only)
    {
        using var process = Process.Start(new ProcessStartInfo(driver) { RedirectStandardOutput = true })!;
        using var peer = JsonDocument.Parse(process.StandardOutput.ReadToEnd());
        var theirs = peer.RootElement.GetProperty("etl_5y").EnumerateArray().Select(loss => loss.GetDouble());
        var gap = Workloads
            .W1.Price()
            .ThrowIfFail()
            .Swaps.Zip(theirs, (ours, loss) => Math.Abs(ours.ExpectedLoss - loss))
            .Max();
        Dictionary<string, double> seconds = new() { ["Q"] = peer.RootElement.GetProperty("seconds").GetDouble() };

        Console.WriteLine(
            $"Q = {seconds["Q"]:F3} s ({peer.RootElement.GetProperty("peer")}); AVX-512: {Vector512.IsHardwareAccelerated}"
        );
        Console.WriteLine(
            $"Expected losses differ by at most {gap:0.0e0}: {(gap <= Agreement ? "they agree" : "THEY DISAGREE")}"
        );
        if (!(gap <= Agreement))
            return 1;

        Console.WriteLine(
            "\n| Work | Time, ms | Allocated, KB | Measured | Target | |\n| --- | ---: | ---: | --- | --- | --- |"
        );
        foreach (
            var work in Workloads.All.Where(work => only is [] || work.Name == "W1" || only.Any(work.Name.Contains))
        )
        {
            var (time, bytes) = Measure(work.Prepare());
            seconds[work.Name] = time;
            var ratio = time / seconds.GetValueOrDefault(work.Baseline, double.NaN);
            Console.WriteLine(
                $"| {work.Name} | {time * 1e3:N3} | {bytes / 1024:N0} | {Show(ratio, work)} | {Show(work.Target, work)} | {(ratio <= work.Target ? "met" : "missed")} |"
            );
        }

        if (only is [] || only.Contains("W4"))
            CompareVariance();
        return (only is not [] && !only.Contains("Book")) || Book.Run(seconds["Q"]) ? 0 : 1;
    }

    /// <summary>The gain at equal time is the ratio of variance times time.</summary>
    private static void CompareVariance()
    {
        var reduced = Workloads.Simulated(200_000);
        var plain = reduced with
        {
            Method = (MonteCarlo)reduced.Method with
            {
                Stratify = false,
                ImportanceSampling = false,
                ControlVariate = false,
            },
        };
        double[] Cost(Deal deal) =>
            Measure(() => deal.Price()).Seconds is var time
                ? [.. deal.Price().ThrowIfFail().Swaps.Select(price => time * price.ErrorBp * price.ErrorBp)]
                : [];
        Console.WriteLine(
            $"\nGain from variance reduction at equal time, equity to super-senior: {string.Join(", ", Cost(plain).Zip(Cost(reduced), (a, b) => $"{a / b:0}"))}"
        );
    }

    private static string Show(double ratio, Workload work) =>
        ratio < 1 && work.Baseline == "Q" ? $"Q / {1 / ratio:#,0.#}" : $"{ratio:0.##} x {work.Baseline}";

    /// <summary>The best of several batches, as for QuantLib, once the compiler has had time to optimise.</summary>
    private static (double Seconds, long Bytes) Measure(Func<object> run)
    {
        var calls = 0;
        for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < 2; calls++)
            run();

        var (batch, best, before) = (Math.Max(1, calls / 40), double.MaxValue, GC.GetAllocatedBytesForCurrentThread());
        var batches = Math.Clamp(calls / 2, 3, 15);
        for (var i = 0; i < batches; i++)
        {
            var clock = Stopwatch.StartNew();
            for (var call = 0; call < batch; call++)
                run();
            best = Math.Min(best, clock.Elapsed.TotalSeconds / batch);
        }

        return (best, (GC.GetAllocatedBytesForCurrentThread() - before) / (batch * batches));
    }
}
