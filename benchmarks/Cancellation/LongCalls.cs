using Cdo.Functional.Losses;
using Cdo.Functional.Risk;
using Cdo.Functional.Simulation;
using static Cdo.Benchmarks.SampleDeals;

namespace Cdo.Benchmarks;

/// <summary>Long calls of every kind. Each spends its time in a different part of the library.</summary>
internal static class LongCalls
{
    public static LongCall[] All =>
        [
            new("A million loans", () => PreparePrice(CreateLoans(1_000_000))),
            new("Their risk, on 100,000", () => PrepareRisk(CreateLoans(100_000), RiskSettings.All)),
            new("Reading 300,000 rows", () => PrepareReading(CreateLoans(300_000))),
            new("4,000 dates", () => PreparePrice(CreateManyDates())),
            new("2,000 tranches on base correlation", () => PrepareRisk(CreateManyTranches())),
            new("A NIG law for each name", () => PreparePrice(CreateDistinctNigLoadings())),
            new("Loadings near 1", () => PreparePrice(CreateLoadingsNearOne())),
            new("A beta recovery for each name", () => PreparePrice(CreateDistinctBetaRecoveries())),
            new("300 sectors", () => PrepareRisk(CreateManySectors())),
            new("Fourier", () => PreparePrice(CreateUnequalNotionalsForFourier())),
            new("An unequal basket's risk", () => PrepareRisk(CreateUnequalBasket())),
            new("Bootstrapping 100,000 curves", () => PreparePrice(CreateManySpreadCurves())),
            new("Calibration", () => PrepareCalibration(CreateManyQuotes())),
            new("Meixner barriers", () => PreparePrice(CreateMeixnerBarriers())),
            new("Affine, at its finest", () => PreparePrice(CreateFinestAffine())),
            new("A 1,000 x 1,000 matrix", () => PreparePrice(CreateMatrixToRepair())),
            new("Simulating 2,000,000 names", () => PreparePrice(CreateHugeSimulatedBasket())),
            new("Simulated deltas", () => PrepareRisk(CreateIndex(3000) with { Method = new MonteCarlo() })),
            new("A CDO-squared of 1,000", () => PreparePrice(CreateLargeCdoSquared())),
            new("A CLO of 30,000 loans", () => PreparePrice(CreateLargeClo())),
            new("Risky reinvestment, 4,000 dates", () => PreparePrice(CreateRiskyReinvestment())),
        ];

    private static PaymentSchedule FourThousandDates => PaymentSchedule.Regular(years: 100, paymentsPerYear: 40);

    private static Action<Execution> PreparePrice(Deal deal) => execution => deal.Price(execution);

    private static Action<Execution> PrepareRisk(Deal deal) => PrepareRisk(deal, new RiskSettings());

    private static Action<Execution> PrepareRisk(Deal deal, RiskSettings settings) =>
        execution => deal.Risk(settings, execution);

    private static Action<Execution> PrepareCalibration(Deal deal) => execution => deal.Calibrate(execution);

    private static Action<Execution> PrepareReading(Deal deal)
    {
        var json = DealJson.Write(deal).ThrowIfFail();
        return execution => DealJson.Parse(json, execution);
    }

    private static Deal CreateManyDates() =>
        CreateIndex(3000) with
        {
            Schedule = FourThousandDates,
            Model = new StudentCopula(0.3, DegreesOfFreedom: 3),
        };

    private static Deal CreateManyTranches() =>
        W1 with
        {
            Products = CreateThinTranches(2000),
            Schedule = PaymentSchedule.Regular(years: 20, paymentsPerYear: 12),
            Model = new BaseCorrelation([new(0.03, 0.2), new(0.3, 0.6)]),
        };

    private static Deal CreateDistinctNigLoadings()
    {
        var deal = VaryNames(20_000, (name, fraction) => name with { Loading = fraction });
        return deal with { Model = new Nig(0.3, Alpha: 1, Beta: 0.2) };
    }

    private static Deal CreateLoadingsNearOne() =>
        VaryNames(20_000, (name, fraction) => name with { Loading = 1 - (1e-6 * fraction) });

    private static Deal CreateDistinctBetaRecoveries() =>
        VaryNames(20_000, (name, fraction) =>
            name with
            {
                Recovery = new BetaRecovery(Mean: 0.2 + (0.5 * fraction), StandardDeviation: 0.2),
                Notional = Math.Exp(12 * fraction),
            }
        );

    private static Deal CreateManySectors()
    {
        var deal = VaryNames(3000, (name, fraction) => name with { Sector = $"{(int)(300 * fraction)}" });
        return deal with { Model = new SectorCopula(InterSector: 0.2, IntraSector: 0.6) };
    }

    private static Deal CreateUnequalNotionalsForFourier()
    {
        var deal = VaryNames(400, (name, fraction) => name with { Notional = 1 + (int)(500 * fraction) });
        return deal with { Method = new Fourier() };
    }

    private static Deal CreateUnequalBasket()
    {
        var deal = VaryNames(300, (name, fraction) => name with { Recovery = fraction });
        return deal with { Products = [new NthToDefault(5)] };
    }

    /// <summary>The curves are also adjusted to an index quote.</summary>
    private static Deal CreateManySpreadCurves()
    {
        static SpreadCurve CreateCurve(double shiftBp) =>
            new([new("1Y", 50 + shiftBp), new("5Y", 90 + shiftBp), new("10Y", 99)]);

        var deal = VaryNames(100_000, (name, fraction) => name with { Credit = CreateCurve(shiftBp: fraction) });
        return deal with { Index = new IndexQuote(new ParSpread(95)) };
    }

    private static Deal CreateManyQuotes() =>
        CreateIndex(3000) with
        {
            Model = new DoubleT(0.3, CommonDegrees: 3, IdiosyncraticDegrees: 3),
            Products = CreateThinTranches(50),
        };

    private static Deal CreateMeixnerBarriers() =>
        W1 with
        {
            Model = new MeixnerStructural(0.3, Alpha: 1, Beta: -0.5),
            Schedule = PaymentSchedule.Regular(years: 30),
        };

    /// <summary>The model supplies the default probabilities, so the names have no credit.</summary>
    private static Deal CreateFinestAffine()
    {
        var deal = VaryNames(5000, (name, fraction) => name with { Credit = null, Notional = 1 + fraction });
        return deal with
        {
            Model = new Affine(Kappa: 0.1, Theta: 0.001, Sigma: 1, JumpRate: 0.01, JumpMean: 5, Correlation: 0.9),
            Schedule = PaymentSchedule.Regular(years: 50),
        };
    }

    /// <summary>The entries cos(i j) make no correlation matrix, so the nearest one must be found.</summary>
    private static Deal CreateMatrixToRepair()
    {
        const int NameCount = 1000;
        var indices = Enumerable.Range(0, NameCount).ToArray();
        var rows = indices.Select(i => indices.Select(j => i == j ? 1 : Math.Cos(i * j)).ToValueArray());
        return CreateIndex(NameCount) with
        {
            Method = new MonteCarlo(),
            Model = new CorrelationMatrix([.. rows]) { UseNearest = true },
        };
    }

    private static Deal CreateHugeSimulatedBasket() =>
        W1 with
        {
            Portfolio = Portfolio.Homogeneous(2_000_000, CreditCurve.Flat(0.1)),
            Model = new DoubleT(0.3, CommonDegrees: 4, IdiosyncraticDegrees: 4),
            Method = new MonteCarlo(),
            Products = [new NthToDefault(9)],
        };

    private static Deal CreateLargeCdoSquared()
    {
        var innerTranches = Enumerable.Repeat(new InnerTranche(0, 0.1), 1000);
        return CreateIndex(20_000) with
        {
            Method = new MonteCarlo(),
            Products = [new CdoSquared(0, 0.5, [.. innerTranches])],
        };
    }

    private static Deal CreateLargeClo()
    {
        var deal = VaryNames(30_000, (name, _) => name with { Asset = new Loan() });
        return deal with
        {
            Schedule = PaymentSchedule.Regular(years: 30, paymentsPerYear: 12),
            Products = [new CashflowCdo([new Note(20_000)])],
        };
    }

    private static Deal CreateRiskyReinvestment()
    {
        var reinvesting = Waterfall.Uniform with { RiskyReinvestment = true };
        return CashCdo with
        {
            Schedule = FourThousandDates,
            Products = [new CashflowCdo([new Note(50)]) { Waterfall = reinvesting }],
        };
    }

    /// <summary>Tranches of equal width that cover the first half of the pool.</summary>
    private static ValueArray<Product> CreateThinTranches(int count)
    {
        var tranches =
            from k in Enumerable.Range(0, count)
            select new Tranche(0.5 * k / count, 0.5 * (k + 1) / count) { RunningBp = 100 };
        return [.. tranches];
    }

    /// <summary>An index of so many names, each changed by a fraction of its own between 0 and 1.</summary>
    private static Deal VaryNames(int nameCount, Func<Obligor, double, Obligor> change)
    {
        var index = CreateIndex(nameCount);
        var names = index.Portfolio.Names.Select((name, i) => change(name, Scatter(i + 1, prime: 2)));
        return index with { Portfolio = new([.. names]) };
    }
}
