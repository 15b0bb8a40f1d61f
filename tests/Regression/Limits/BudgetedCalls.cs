using Cdo.Validation;
using static Cdo.Regression.LimitDeals;

namespace Cdo.Regression;

/// <summary>A valid call of every public function that takes an <see cref="Execution"/>, by its name.</summary>
internal static class BudgetedCalls
{
    private const double Years = 5;

    private static readonly Portfolio Names = Synthetic.Portfolio;
    private static readonly PaymentSchedule Schedule = Synthetic.Schedule;
    private static readonly DiscountCurve Discount = Synthetic.Discount;
    private static readonly Gaussian Copula = new(0.3);
    private static readonly BaseCorrelation Curve = new([new(0.05, 0.3)]);
    private static readonly CorrelationMatrix Matrix = CreateDecayingMatrix();

    public static CallTable All { get; } = ListCalls();

    private static CallTable ListCalls()
    {
        var calls = new CallTable();
        AddValuations(calls);
        AddCalibrations(calls);
        AddScenarios(calls);
        AddReadersAndWriters(calls);
        AddMarketStages(calls);
        AddLossStages(calls);
        return calls;
    }

    private static void AddValuations(CallTable calls)
    {
        const int Paths = 640;
        var tally = Simulated.Simulate(firstPath: 0, Paths).Ok();

        calls.Add("Validate", execution => Synthetic.Validate(execution));
        calls.Add("Price", execution => Synthetic.Price(execution));
        calls.Add("Loss", execution => Synthetic.Loss(years: null, execution));
        calls.Add("Risk", execution => Synthetic.Risk(RiskSettings.All, execution));
        calls.Add("Simulate", execution => Simulated.Simulate(firstPath: 0, Paths, execution));
        calls.Add("PriceFrom", execution => Simulated.PriceFrom(tally, execution));
        calls.Add("Cashflows", execution => Funded.Cashflows(defaults: [], execution));
        calls.Add("CashflowsOnPath", execution => Funded.CashflowsOnPath(path: 3, execution));
    }

    private static void AddCalibrations(CallTable calls)
    {
        var quotes = Synthetic.QuotedAtPar();
        var underCurve = Synthetic with { Model = Curve };
        var indexCurve = Curve with
        {
            Mapping = StrikeMapping.LossProportion,
            IndexPortfolio = Example.Index.Portfolio,
        };
        var study = new Study
        {
            Discount = Discount,
            Schedule = Schedule,
            Models = [Copula],
            Days = [new QuoteDay(100, [.. Synthetic.Products.Cast<Tranche>()])],
        };

        calls.Add("Calibrate", execution => Synthetic.Calibrate(execution));
        calls.Add("CalibrateBaseCorrelation", execution =>
            quotes.CalibrateBaseCorrelation(StrikeMapping.AtTheMoney, execution)
        );
        calls.Add("Arbitrage", execution => underCurve.Arbitrage(execution));
        calls.Add("MapTo", execution => indexCurve.MapTo(Names, Years, execution));
        calls.Add("Compare", execution => study.Compare(execution));
        calls.Add("Nearest", execution => Matrix.Nearest(execution));
        calls.Add("Reduce", execution => Matrix.Reduce(2, execution));
    }

    private static void AddScenarios(CallTable calls)
    {
        calls.Add("ShiftSpreads", execution => Synthetic.ShiftSpreads(bp: 10, rows: null, execution));
        calls.Add("ShiftRecovery", execution => Synthetic.ShiftRecovery(by: 0.1, rows: null, execution));
        calls.Add("ShiftCorrelation", execution => Synthetic.ShiftCorrelation(by: 0.1, execution));
        calls.Add("ShiftRates", execution => Synthetic.ShiftRates(bp: 10, execution));
        calls.Add("FixStrikes", execution => Synthetic.FixStrikes(execution));
        calls.Add("DefaultName", execution => Synthetic.DefaultName(row: 0, recovery: null, execution));
    }

    private static void AddReadersAndWriters(CallTable calls)
    {
        var report = Synthetic.Risk().Ok();
        var modelJson = DealJson.Write(Matrix).Ok();
        var studyJson = Repository.ReadText("examples/study.json");

        calls.Add("Parse", execution => DealJson.Parse(SmallDeal.Json, execution));
        calls.Add("ParseModel", execution => DealJson.ParseModel(modelJson, execution));
        calls.Add("ParseStudy", execution => DealJson.ParseStudy(studyJson, execution));
        calls.Add("Write", execution => DealJson.Write(report, execution));
    }

    private static void AddMarketStages(CallTable calls)
    {
        var index = new IndexQuote(new ParSpread(100));

        calls.Add("Bootstrap", execution => Names.Bootstrap(Schedule, Discount, execution: execution));
        calls.Add("AdjustToIndex", execution => Names.AdjustToIndex(index, Schedule, Discount, execution: execution));
        calls.Add("IntrinsicSpreadBp", execution => Names.IntrinsicSpreadBp(Schedule, Discount, execution: execution));
    }

    private static void AddLossStages(CallTable calls)
    {
        var probabilities = Enumerable.Repeat(0.1, NameCount).ToValueArray();
        var basket = new NthToDefault(2);
        var tranches = Synthetic.Products.Cast<Tranche>().ToValueArray();

        calls.Add("ConditionalDefaults", execution => Names.ConditionalDefaults(Copula, Years, execution: execution));
        calls.Add("ConditionalLoss", execution => Names.ConditionalLoss(probabilities, execution));
        calls.Add("LossDistribution", execution => Names.LossDistribution(Copula, Years, execution: execution));
        calls.Add("Losses", execution => Names.Losses(Copula, Schedule, execution: execution));
        calls.Add("DefaultCounts", execution => Names.DefaultCounts(Copula, Schedule, execution: execution));
        calls.Add("ExpectedLosses", execution => Names.ExpectedLosses(basket, Copula, Schedule, execution: execution));
        calls.Add("ExpectedTrancheLosses", execution =>
            Names.ExpectedTrancheLosses(tranches, Copula, Schedule, Discount, execution: execution)
        );
        calls.Add("DiversityScore", execution => Names.DiversityScore(Copula, Years, execution));
        calls.Add("BinomialExpansion", execution => Names.BinomialExpansion(Copula, Years, execution));
    }

    /// <summary>The correlation of names i and j is 0.8^|i - j|.</summary>
    private static CorrelationMatrix CreateDecayingMatrix()
    {
        var indices = Enumerable.Range(0, NameCount);
        var rows = indices.Select(i => indices.Select(j => Math.Pow(0.8, Math.Abs(i - j))).ToValueArray());
        return new CorrelationMatrix([.. rows]);
    }
}
