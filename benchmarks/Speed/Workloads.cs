using Cdo.Functional.Calibration;
using Cdo.Functional.Losses;
using Cdo.Functional.Pricing;
using Cdo.Functional.Risk;
using Cdo.Validation;
using static Cdo.Benchmarks.SampleDeals;
using static Cdo.Benchmarks.Workload;

namespace Cdo.Benchmarks;

/// <summary>
/// The timed work. Each goes through the public API from an unpriced deal, at default accuracy, and on one thread
/// unless its name says otherwise.
/// </summary>
internal static class Workloads
{
    private static readonly string[] Tenors = ["6M", "1Y", "2Y", "3Y", "4Y", "5Y", "7Y", "10Y"];

    public static Workload[] All =>
        [
            new("W1", QuantLib, Target: 1.0 / 5000, () => PreparePrice(W1)),
            new("W1 by stages", "W1", Target: 1.5, PrepareStages),
            new("W2", "W1", Target: 6, () => PrepareRisk(W1, new RiskSettings { Measures = [Measure.HazardDeltas] })),
            new("Default risk", "W1", Target: 10, () => PrepareRisk(W1, new RiskSettings())),
            new("W3", "W1", Target: 25, () => PrepareCalibration(compound: false)),
            new("Calibrate", "W1", Target: 150, () => PrepareCalibration(compound: true)),
            new("W4", QuantLib, Target: 1, () => PrepareMillionPaths(threads: 1)),
            new("W4 on two threads", "W4", Target: 1 / 1.7, () => PrepareMillionPaths(threads: 2)),
            new("W5", "W1", Target: 100, () => PreparePrice(CreateIndex(1250))),
            new("W6 double-t", "W1", Target: 10, () => PrepareUnder(new DoubleT(0.3, 4, 4))),
            new("W6 NIG", "W1", Target: 10, () => PrepareUnder(new Nig(0.3, Alpha: 0.6, Beta: -0.16))),
            new("W6 Meixner", "W1", Target: 10, () => PrepareUnder(new Meixner(0.3, Alpha: 2.6753, Beta: -0.70036))),
            new("W6 Clayton", "W1", Target: 10, () => PrepareUnder(new Clayton(0.2))),
            new("W6 Student t", "W1", Target: 25, () => PrepareUnder(new StudentCopula(0.3, DegreesOfFreedom: 6))),
            new("W7", QuantLib, Target: 1.0 / 4, () => PreparePrice(CashCdo)),
            new("10,000 loans", QuantLib, Target: 1, () => PreparePrice(CreateLoans(10_000))),
            new("100,000 loans", "10,000 loans", Target: 10, () => PreparePrice(CreateLoans(100_000))),
            new("Bootstrap 125 x 8", QuantLib, Target: 1.0 / 100, PrepareBootstrap),
        ];

    private static Func<object> PreparePrice(Deal deal, int threads = 1) =>
        () => deal.Price(new Execution { Threads = threads }).ThrowIfFail();

    /// <summary>W1's prices from the public stages, composed as a user would.</summary>
    private static Func<object> PrepareStages()
    {
        var deal = W1;
        var model = deal.Model!;
        ValueArray<Tranche> tranches = [.. deal.Products.Cast<Tranche>()];

        SwapPrice PriceTranche(ExpectedLosses losses, Tranche tranche) =>
            losses.Legs(deal.Discount).Bind(legs => legs.Price(tranche)).ThrowIfFail();

        return () =>
            deal
                .Portfolio.ExpectedTrancheLosses(tranches, model, deal.Schedule, deal.Discount, deal.Conventions)
                .ThrowIfFail()
                .Zip(tranches, PriceTranche)
                .ToArray();
    }

    private static Func<object> PrepareMillionPaths(int threads) => PreparePrice(CreateSimulated(1_000_000), threads);

    private static Func<object> PrepareUnder(Model model) => PreparePrice(W1 with { Model = model });

    private static Func<object> PrepareRisk(Deal deal, RiskSettings settings) =>
        () => deal.Risk(settings).ThrowIfFail();

    /// <summary>Recovers a base correlation skew from the par spreads that it gives W1's tranches.</summary>
    private static Func<object> PrepareCalibration(bool compound)
    {
        var skew = new BaseCorrelation([
            new(0.03, 0.18),
            new(0.07, 0.3),
            new(0.1, 0.37),
            new(0.15, 0.46),
            new(0.3, 0.66),
        ]);
        var underSkew = W1 with { Model = skew };

        // The super-senior tranche is left out: it detaches at 100%, where no base correlation is defined.
        var quotedTranches = underSkew.QuotedAtPar().Products.SkipLast(1);
        var quotes = W1 with
        {
            Model = null,
            Calibration = new() { Compound = compound },
            Products = [.. quotedTranches],
        };
        return () => quotes.Calibrate().ThrowIfFail();
    }

    /// <summary>Lays out a dated schedule, and bootstraps W1's names on it from eight spreads each.</summary>
    private static Func<object> PrepareBootstrap()
    {
        var portfolio = new Portfolio([.. Enumerable.Range(0, IndexNames).Select(CreateNameWithCurve)]);
        var discount = new ZeroCurve([.. Tenors.Select((tenor, k) => new TenorRate(tenor, 0.04 - (0.001 * k)))]);
        return () =>
            new TenorSchedule("5Y")
                .On(new DateOnly(2025, 1, 15))
                .Bind(schedule => portfolio.Bootstrap(schedule, discount))
                .ThrowIfFail();
    }

    /// <summary>Its spreads rise from half of W1's at six months, through W1's own at five years.</summary>
    private static Obligor CreateNameWithCurve(int i)
    {
        var fiveYearBp = IndexSpreadBp(i, IndexNames);
        var points = Tenors.Select((tenor, k) => new SpreadPoint(tenor, fiveYearBp * (0.5 + (0.1 * k))));
        return new Obligor { Credit = new SpreadCurve([.. points]) };
    }
}
