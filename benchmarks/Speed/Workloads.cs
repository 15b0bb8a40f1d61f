using Cdo.Functional.Calibration;
using Cdo.Functional.Risk;
using Cdo.Functional.Simulation;

namespace Cdo.Benchmarks;

/// <summary>A piece of work that must take at most <paramref name="Target"/> times as long as its baseline: Q, or another workload.</summary>
internal sealed record Workload(string Name, string Baseline, double Target, Func<Func<object>> Prepare);

/// <summary>Each goes through the public API from an unpriced deal, on one thread, at default accuracy.</summary>
internal static class Workloads
{
    private static readonly double[] Strikes = [0, 0.03, 0.07, 0.10, 0.15, 0.30, 1];

    public static Deal W1 => Index(125);

    /// <summary>Duffie and Gârleanu's base case.</summary>
    public static Deal CashCdo =>
        new()
        {
            Portfolio = new([new Obligor { Count = 100, Recovery = new UniformRecovery() }]),
            Discount = DiscountCurve.Flat(0.06),
            Schedule = PaymentSchedule.Regular(10),
            Model = new Affine(0.6, 0.02, 0.141, 0.2, 0.1, 0.5),
            Method = new MonteCarlo { Paths = 10_000 },
            Products = [new CashflowCdo([new(92.5), new(5)]) { Waterfall = Waterfall.Uniform }],
        };

    public static Deal Simulated(int paths) => W1 with { Method = new MonteCarlo { Paths = paths } };

    /// <summary>125 names quoted by spreads of their own, from 20 to 400 bp, with W1's tranches and the market's conventions.</summary>
    public static Deal Bespoke(int seed)
    {
        var random = new Random(seed);
        return W1 with
        {
            Portfolio = new([
                .. Enumerable
                    .Range(0, 125)
                    .Select(_ => new Obligor
                    {
                        Notional = 1e7,
                        Credit = new ParSpread(20 * Math.Pow(20, random.NextDouble())),
                    }),
            ]),
            Conventions = Conventions.Standard,
            Model = new Gaussian(0.15 + (0.3 * random.NextDouble())),
        };
    }

    public static Workload[] All =>
        [
            new("W1", "Q", 1.0 / 5000, () => Pricing(W1)),
            new("W2", "W1", 6, () => Measuring(W1, new() { Measures = [Measure.HazardDeltas] })),
            new("Default risk", "W1", 10, () => Measuring(W1, new())),
            new("W3", "W1", 25, () => Calibrating(compound: false)),
            new("Calibrate", "W1", 150, () => Calibrating(compound: true)),
            new("W4", "Q", 1, () => Pricing(Simulated(1_000_000))),
            new("W4 on two threads", "W4", 1 / 1.7, () => Pricing(Simulated(1_000_000), threads: 2)),
            new("W5", "W1", 100, () => Pricing(Index(1250))),
            new("W6 double-t", "W1", 10, () => Pricing(W1 with { Model = new DoubleT(0.3, 4, 4) })),
            new("W6 NIG", "W1", 10, () => Pricing(W1 with { Model = new Nig(0.3, 0.6, -0.16) })),
            new("W6 Meixner", "W1", 10, () => Pricing(W1 with { Model = new Meixner(0.3, 2.6753, -0.70036) })),
            new("W6 Clayton", "W1", 10, () => Pricing(W1 with { Model = new Clayton(0.2) })),
            new("W6 Student t", "W1", 25, () => Pricing(W1 with { Model = new StudentCopula(0.3, 6) })),
            new("W7", "Q", 1.0 / 4, () => Pricing(CashCdo)),
            new("10,000 loans", "Q", 1, () => Pricing(Loans(10_000))),
            new("100,000 loans", "10,000 loans", 10, () => Pricing(Loans(100_000))),
            new("Bootstrap 125 x 8", "Q", 1.0 / 100, Bootstrapping),
        ];

    private static Func<object> Pricing(Deal deal, int threads = 1) =>
        () => deal.Price(new() { Threads = threads }).ThrowIfFail();

    private static Func<object> Measuring(Deal deal, RiskSettings settings) => () => deal.Risk(settings).ThrowIfFail();

    private static Func<object> Calibrating(bool compound)
    {
        var curve = new BaseCorrelation([
            new(0.03, 0.18),
            new(0.07, 0.3),
            new(0.1, 0.37),
            new(0.15, 0.46),
            new(0.3, 0.66),
        ]);
        var prices = (W1 with { Model = curve }).Price().ThrowIfFail().Swaps;
        var deal = W1 with
        {
            Model = null,
            Calibration = new() { Compound = compound },
            Products =
            [
                .. W1
                    .Products.Take(5)
                    .Select((tranche, i) => (Tranche)tranche with { RunningBp = prices[i].ParSpreadBp }),
            ],
        };
        return () => deal.Calibrate().ThrowIfFail();
    }

    private static Func<object> Bootstrapping()
    {
        string[] tenors = ["6M", "1Y", "2Y", "3Y", "4Y", "5Y", "7Y", "10Y"];
        var portfolio = new Portfolio([
            .. Enumerable
                .Range(0, 125)
                .Select(i => new Obligor
                {
                    Credit = new SpreadCurve([
                        .. tenors.Select((tenor, k) => new SpreadPoint(tenor, SpreadBp(i, 125) * (0.5 + (0.1 * k)))),
                    ]),
                }),
        ]);
        var discount = new ZeroCurve([.. tenors.Select((tenor, k) => new TenorRate(tenor, 0.04 - (0.001 * k)))]);
        return () =>
            new TenorSchedule("5Y")
                .On(new DateOnly(2025, 1, 15))
                .Bind(schedule => portfolio.Bootstrap(schedule, discount))
                .ThrowIfFail();
    }

    /// <summary>Spreads from 20 to 300 bp, as in quantlib_w1.cpp.</summary>
    public static Deal Index(int names) =>
        new()
        {
            Portfolio = new([
                .. Enumerable
                    .Range(0, names)
                    .Select(i => new Obligor { Credit = CreditCurve.Flat(SpreadBp(i, names) * 1e-4 / 0.6) }),
            ]),
            Discount = DiscountCurve.Flat(0.03),
            Schedule = PaymentSchedule.Regular(5),
            Conventions = new() { RecoveryWriteDown = false },
            Model = new Gaussian(0.3),
            Products = [.. Strikes.Zip(Strikes.Skip(1), (attach, detach) => new Tranche(attach, detach))],
        };

    /// <summary>Sizes over a range of 150 to 1, and hazards and recoveries of their own, spread by irrational rotations.</summary>
    public static Deal Loans(int count) =>
        W1 with
        {
            Portfolio = new([
                .. Enumerable
                    .Range(1, count)
                    .Select(i => new Obligor
                    {
                        Notional = 1e4 * Math.Exp(5 * (i * Math.Sqrt(2) % 1)),
                        Recovery = 0.2 + (0.5 * (i * Math.Sqrt(3) % 1)),
                        Credit = CreditCurve.Flat(0.002 * Math.Exp(3.5 * (i * Math.Sqrt(5) % 1))),
                    }),
            ]),
            Conventions = Conventions.Standard,
        };

    private static double SpreadBp(int name, int names) => 20 + (280 * Math.Pow(name / (names - 1.0), 2));
}
