namespace Cdo.Benchmarks;

/// <summary>A piece of work that must take at most <paramref name="Target"/> times as long as its baseline: Q, or another workload.</summary>
internal sealed record Workload(string Name, string Baseline, double Target, Func<Func<object>> Prepare);

/// <summary>Each goes through the public API from an unpriced deal, on one thread, at default accuracy.</summary>
internal static class Workloads
{
    private static readonly double[] Strikes = [0, 0.03, 0.07, 0.10, 0.15, 0.30, 1];

    public static Deal W1 => Index(125);

    public static Workload[] All =>
    [
        new("W1", "Q", 1.0 / 5000, () => Pricing(W1)),
    ];

    private static Func<object> Pricing(Deal deal) => () => deal.Price().ThrowIfFail();

    /// <summary>Spreads from 20 to 300 bp, as in quantlib_w1.cpp.</summary>
    private static Deal Index(int names) => new()
    {
        Portfolio = new([.. Enumerable.Range(0, names).Select(i => new Obligor { Credit = CreditCurve.Flat(SpreadBp(i, names) * 1e-4 / 0.6) })]),
        Discount = DiscountCurve.Flat(0.03),
        Schedule = PaymentSchedule.Regular(5),
        Conventions = new() { RecoveryWriteDown = false },
        Model = new Gaussian(0.3),
        Products = [.. Strikes.Zip(Strikes.Skip(1), (attach, detach) => new Tranche(attach, detach))],
    };

    private static double SpreadBp(int name, int names) => 20 + (280 * Math.Pow(name / (names - 1.0), 2));
}
