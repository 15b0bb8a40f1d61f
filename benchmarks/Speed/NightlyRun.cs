using System.Diagnostics;

namespace Cdo.Benchmarks;

/// <summary>A night's run: a book of different deals, each shifted and priced under every scenario, with the deals shared out among threads.</summary>
internal static class Book
{
    private const int Deals = 1000;

    private static readonly (double SpreadBp, double Correlation)[] Scenarios =
    [
        .. from spread in Enumerable.Range(0, 10)
        from correlation in Enumerable.Range(0, 10)
        select ((10.0 * spread) - 10, (0.02 * correlation) - 0.08),
    ];

    public static bool Run(double q)
    {
        Deal[] deals = [.. Enumerable.Range(0, Deals).Select(Workloads.Bespoke)];
        Time(deals[..50], 1);
        var (one, two) = (Time(deals, 1), Time(deals, 2));
        var same = one.Values.SequenceEqual(two.Values);
        Console.WriteLine(
            $"\nA book of {Deals:N0} deals under {Scenarios.Length} scenarios: {one.Seconds:F1} s on one thread ({one.Seconds / q:F1} x Q), {two.Seconds:F1} s on two; {(same ? "the same bits" : "THE RESULTS DIFFER")}"
        );
        return same;
    }

    private static (double Seconds, double[] Values) Time(Deal[] deals, int threads)
    {
        var (values, clock) = (new double[deals.Length * Scenarios.Length], Stopwatch.StartNew());
        Parallel.For(0, deals.Length, new() { MaxDegreeOfParallelism = threads }, d =>
        {
            foreach (var (s, (spreadBp, correlation)) in Scenarios.Index())
                values[(d * Scenarios.Length) + s] = deals[d]
                    .ShiftSpreads(spreadBp)
                    .Bind(deal => deal.ShiftCorrelation(correlation))
                    .Bind(deal => deal.Price())
                    .ThrowIfFail()
                    .Swaps.Sum(price => price.Value);
        });
        return (clock.Elapsed.TotalSeconds, values);
    }
}
