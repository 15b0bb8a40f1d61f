using System.Runtime.Intrinsics;
using Cdo.Functional.Simulation;

namespace Cdo.Benchmarks;

/// <summary>Times QuantLib and every workload in one run, and prints each against its target.</summary>
internal static class Ratios
{
    /// <summary>QuantLib's fixed 25 quadrature nodes leave errors of up to 4e-5 in a tranche's expected loss.</summary>
    private const double AgreementTolerance = 1e-4;

    private const int VarianceComparisonPaths = 200_000;

    /// <summary>False if results disagree. A missed target is only printed.</summary>
    public static bool Run(string quantLibDriver, NameFilter filter)
    {
        var quantLib = QuantLibResult.RunDriver(quantLibDriver);
        if (!ReportAgreement(quantLib))
            return false;

        ReportWorkloads(filter, quantLib.Seconds);

        if (filter.MatchesWhole("W4"))
            ReportVarianceReduction();

        if (filter.MatchesWhole("Book"))
            return NightlyRun.Run(quantLib.Seconds);

        return true;
    }

    /// <summary>Times can be compared only if both sides compute the same thing.</summary>
    private static bool ReportAgreement(QuantLibResult quantLib)
    {
        var prices = SampleDeals.W1.Price().ThrowIfFail().Swaps;
        var gaps = prices.Zip(quantLib.ExpectedLosses, (price, theirLoss) => Math.Abs(price.ExpectedLoss - theirLoss));
        var largestGap = gaps.Max();
        var agree = largestGap <= AgreementTolerance;

        var hasAvx512 = Vector512.IsHardwareAccelerated;
        var verdict = agree ? "they agree" : "THEY DISAGREE";
        Console.WriteLine($"Q = {quantLib.Seconds:F3} s ({quantLib.Description}); AVX-512: {hasAvx512}");
        Console.WriteLine($"Expected losses differ by at most {largestGap:0.0e0}: {verdict}");
        return agree;
    }

    private static void ReportWorkloads(NameFilter filter, double quantLibSeconds)
    {
        Console.WriteLine();
        Console.WriteLine("| Work | Time, ms | Allocated, KB | Measured | Target | |");
        Console.WriteLine("| --- | ---: | ---: | --- | --- | --- |");

        // W1 always runs, since most of the others are measured against it.
        var chosen = Workloads.All.Where(workload => workload.Name == "W1" || filter.MatchesPart(workload.Name));
        var secondsByName = new Dictionary<string, double> { [Workload.QuantLib] = quantLibSeconds };
        foreach (var workload in chosen)
        {
            var timing = Timing.Measure(workload.Prepare());
            secondsByName[workload.Name] = timing.Seconds;

            // A baseline that was not chosen has no time.
            var baselineSeconds = secondsByName.GetValueOrDefault(workload.Baseline, double.NaN);
            Console.WriteLine(FormatRow(workload, timing, ratio: timing.Seconds / baselineSeconds));
        }
    }

    private static string FormatRow(Workload workload, Timing timing, double ratio)
    {
        var milliseconds = timing.Seconds * 1e3;
        var kilobytes = timing.Bytes / 1024;
        var measured = FormatRatio(ratio, workload.Baseline);
        var target = FormatRatio(workload.Target, workload.Baseline);
        var verdict = ratio <= workload.Target ? "met" : "missed";
        return $"| {workload.Name} | {milliseconds:N3} | {kilobytes:N0} | {measured} | {target} | {verdict} |";
    }

    private static string FormatRatio(double ratio, string baseline)
    {
        var beatsQuantLib = baseline == Workload.QuantLib && ratio < 1;
        return beatsQuantLib ? $"{baseline} / {1 / ratio:#,0.#}" : $"{ratio:0.##} x {baseline}";
    }

    /// <summary>
    /// Variance falls as 1 / time, so variance times time does not depend on the number of paths. The ratio of two
    /// such products is the gain at equal time.
    /// </summary>
    private static void ReportVarianceReduction()
    {
        var reduced = SampleDeals.CreateSimulated(VarianceComparisonPaths);
        var plainMethod = (MonteCarlo)reduced.Method with
        {
            Stratify = false,
            ImportanceSampling = false,
            ControlVariate = false,
        };

        var plainCosts = MeasureVarianceTimesTime(reduced with { Method = plainMethod });
        var reducedCosts = MeasureVarianceTimesTime(reduced);
        var gains = plainCosts.Zip(reducedCosts, (plainCost, reducedCost) => $"{plainCost / reducedCost:0}");

        Console.WriteLine();
        Console.WriteLine(
            $"Gain from variance reduction at equal time, equity to super-senior: {string.Join(", ", gains)}"
        );
    }

    /// <summary>One product for each tranche, in bp² s.</summary>
    private static double[] MeasureVarianceTimesTime(Deal deal)
    {
        var seconds = Timing.Measure(() => deal.Price()).Seconds;
        var prices = deal.Price().ThrowIfFail().Swaps;
        return [.. prices.Select(price => seconds * price.ErrorBp * price.ErrorBp)];
    }
}
