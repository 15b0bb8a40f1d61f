using LanguageExt;

namespace Cdo.Regression;

public class LimitTests
{
    private static readonly Deal Mixed = Example.Index with
    {
        Portfolio = Names(40),
        Products = Example.Tranches(0, 0.05, 0.2).SetItem(0, new Tranche(0, 0.05) { RunningBp = 900 }),
    };

    private static readonly Deal Funded = Mixed with
    {
        Method = new MonteCarlo { Paths = 500 },
        Products = [new CashflowCdo([new(20)])],
    };

    private static readonly CorrelationMatrix Matrix = new([
        .. Enumerable
            .Range(0, 40)
            .Select(i => Enumerable.Range(0, 40).Select(j => Math.Pow(0.8, Math.Abs(i - j))).ToValueArray()),
    ]);

    /// <summary>Every public function that takes an <see cref="Execution"/>.</summary>
    private static readonly Dictionary<string, Func<Execution, Fin<object>>> Calls = new()
    {
        ["Validate"] = run => Any(Mixed.Validate(run)),
        ["Price"] = run => Any(Mixed.Price(run)),
        ["Loss"] = run => Any(Mixed.Loss(null, run)),
        ["Risk"] = run => Any(Mixed.Risk(RiskSettings.All, run)),
        ["Calibrate"] = run => Any(Mixed.Calibrate(run)),
        ["CalibrateBaseCorrelation"] = run =>
            Any(Mixed.Quoted().CalibrateBaseCorrelation(StrikeMapping.AtTheMoney, run)),
        ["Arbitrage"] = run => Any((Mixed with { Model = new BaseCorrelation([new(0.05, 0.3)]) }).Arbitrage(run)),
        ["Compare"] = run =>
            Any(
                new Study
                {
                    Discount = Mixed.Discount,
                    Schedule = Mixed.Schedule,
                    Models = [new Gaussian(0.3)],
                    Days = [new(100, [.. Mixed.Products.Cast<Tranche>()])],
                }.Compare(run)
            ),
        ["Simulate"] = run => Any((Mixed with { Method = Funded.Method }).Simulate(0, 640, run)),
        ["PriceFrom"] = run =>
            Any(
                (Mixed with { Method = Funded.Method }) is var deal
                    ? deal.Simulate(0, 640).Bind(tally => deal.PriceFrom(tally, run))
                    : default
            ),
        ["Cashflows"] = run => Any(Funded.Cashflows([], run)),
        ["CashflowsOnPath"] = run => Any(Funded.CashflowsOnPath(3, run)),
        ["ShiftSpreads"] = run => Any(Mixed.ShiftSpreads(10, null, run)),
        ["ShiftRecovery"] = run => Any(Mixed.ShiftRecovery(0.1, null, run)),
        ["ShiftCorrelation"] = run => Any(Mixed.ShiftCorrelation(0.1, run)),
        ["ShiftRates"] = run => Any(Mixed.ShiftRates(10, run)),
        ["FixStrikes"] = run => Any(Mixed.FixStrikes(run)),
        ["DefaultName"] = run => Any(Mixed.DefaultName(0, null, run)),
        ["Parse"] = run => Any(DealJson.Parse(BadInputTests.Good, run)),
        ["Write"] = run => Any(Mixed.Risk().Bind(report => DealJson.Write(report, run))),
        ["ParseModel"] = run => Any(DealJson.ParseModel(DealJson.Write(Matrix).Ok(), run)),
        ["ParseStudy"] = run =>
            Any(DealJson.ParseStudy(File.ReadAllText(Path.Combine(Example.Root, "examples", "study.json")), run)),
        ["Bootstrap"] = run => Any(Mixed.Portfolio.Bootstrap(Mixed.Schedule, Mixed.Discount, execution: run)),
        ["IntrinsicSpreadBp"] = run =>
            Any(Mixed.Portfolio.IntrinsicSpreadBp(Mixed.Schedule, Mixed.Discount, execution: run)),
        ["AdjustToIndex"] = run =>
            Any(Mixed.Portfolio.AdjustToIndex(new(new ParSpread(100)), Mixed.Schedule, Mixed.Discount, execution: run)),
        ["MapTo"] = run =>
            Any(
                new BaseCorrelation([new(0.05, 0.3)])
                {
                    Mapping = StrikeMapping.LossProportion,
                    IndexPortfolio = Example.Index.Portfolio,
                }.MapTo(Mixed.Portfolio, 5, run)
            ),
        ["ConditionalDefaults"] = run => Any(Mixed.Portfolio.ConditionalDefaults(new Gaussian(0.3), 5, execution: run)),
        ["ConditionalLoss"] = run => Any(Mixed.Portfolio.ConditionalLoss([.. Enumerable.Repeat(0.1, 40)], run)),
        ["LossDistribution"] = run => Any(Mixed.Portfolio.LossDistribution(new Gaussian(0.3), 5, execution: run)),
        ["Losses"] = run => Any(Mixed.Portfolio.Losses(new Gaussian(0.3), Mixed.Schedule, execution: run)),
        ["DefaultCounts"] = run =>
            Any(Mixed.Portfolio.DefaultCounts(new Gaussian(0.3), Mixed.Schedule, execution: run)),
        ["ExpectedLosses"] = run =>
            Any(Mixed.Portfolio.ExpectedLosses(new NthToDefault(2), new Gaussian(0.3), Mixed.Schedule, execution: run)),
        ["DiversityScore"] = run => Any(Mixed.Portfolio.DiversityScore(new Gaussian(0.3), 5, run)),
        ["BinomialExpansion"] = run => Any(Mixed.Portfolio.BinomialExpansion(new Gaussian(0.3), 5, run)),
        ["Nearest"] = run => Any(Matrix.Nearest(run)),
        ["Reduce"] = run => Any(Matrix.Reduce(2, run)),
    };

    public static TheoryData<string> Functions => [.. Calls.Keys];

    [Fact]
    public void Every_function_that_takes_an_execution_is_listed() =>
        Assert.Equal(
            typeof(Deal)
                .Assembly.GetExportedTypes()
                .Where(type => type != typeof(Execution))
                .SelectMany(type => type.GetMethods())
                .Where(method => method.GetParameters().Any(parameter => parameter.ParameterType == typeof(Execution)))
                .Select(method => method.Name)
                .Distinct()
                .Order(),
            Calls.Keys.Order()
        );

    [Theory]
    [MemberData(nameof(Functions))]
    public void A_budget_gives_the_whole_answer_or_a_refusal(string function)
    {
        // Each budget stops the call at another depth. None may leave a figure out, or turn into another fault.
        var (whole, budget) = (Calls[function](new()).Ok(), 10.0);
        for (; Calls[function](new() { WorkBudget = budget }) is { IsFail: true } refused; budget *= 1.7)
            Assert.Equal(
                (FaultKind.TooLarge, "execution.workBudget"),
                (Assert.Single(refused.Refused()).Kind, refused.Refused()[0].Path)
            );
        Assert.InRange(budget, 11, 1e10);
        Assert.Equal(whole, Calls[function](new() { WorkBudget = budget }).Ok());
        Assert.Equal(
            FaultKind.Cancelled,
            Assert.Single(Calls[function](new() { Cancellation = new(true) }).Refused()).Kind
        );
    }

    [Fact]
    public void Each_call_has_the_whole_budget()
    {
        var execution = new Execution { WorkBudget = 3e6 };
        Assert.All(Enumerable.Range(0, 100), _ => Example.Index.Price(execution).Ok());
        Assert.Equal(new Execution { WorkBudget = 3e6 }, execution);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void A_budget_must_be_a_number(double budget) =>
        Assert.Equal(
            FaultKind.OutOfRange,
            Assert.Single(Example.Index.Price(new() { WorkBudget = budget }).Refused()).Kind
        );

    [Fact]
    public void Work_that_cannot_fit_is_refused_before_it_is_done()
    {
        // Each would take hours. Using up the default budget first would take a quarter of an hour.
        var many = Example.Index with { Portfolio = Portfolio.Homogeneous(100_000, CreditCurve.Flat(0.02)) };
        Fin<object>[] outcomes =
        [
            Any((many with { Method = new MonteCarlo { Paths = 2_000_000_000 } }).Price()),
            Any(
                (
                    Mixed with
                    {
                        Method = new MonteCarlo { Paths = 2_000_000_000 },
                        Model = new BrownianStructural(0.3),
                        Schedule = PaymentSchedule.Regular(50, 1),
                    }
                ).Price()
            ),
            Any(
                (
                    Funded with
                    {
                        Method = new MonteCarlo { Paths = 2_000_000_000 },
                        Schedule = PaymentSchedule.Regular(30, 12),
                    }
                ).Price()
            ),
            Any(
                (
                    Funded with
                    {
                        Method = new MonteCarlo { Paths = 1_000_000 },
                        Schedule = PaymentSchedule.Regular(100, 12),
                        Products = [new CashflowCdo([.. Enumerable.Repeat(new Note(1), 30)])],
                    }
                ).Price()
            ),
            Any(
                (Mixed with { Portfolio = Names(100_000), Schedule = PaymentSchedule.Regular(5, 1) }).Risk(
                    new() { Measures = [Measure.JumpToDefault] }
                )
            ),
        ];
        Assert.All(outcomes, outcome => Assert.Equal("execution.workBudget", Assert.Single(outcome.Refused()).Path));
    }

    [Fact]
    public void Inputs_that_multiply_have_limits_of_their_own()
    {
        ValueArray<Product> slices =
        [
            .. Enumerable.Range(0, 2000).Select(k => new Tranche(k / 4000.0, (k + 1) / 4000.0)),
        ];
        Assert.Contains(
            "8000000 payment dates",
            Assert
                .Single(
                    (Example.Index with { Products = slices, Schedule = PaymentSchedule.Regular(100, 40) })
                        .Price()
                        .Refused()
                )
                .Message,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "payments by asset and date",
            Assert
                .Single(
                    (Funded with { Portfolio = Names(10_000), Schedule = PaymentSchedule.Regular(100, 40) })
                        .Price()
                        .Refused()
                )
                .Message,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "3000000 names to simulate",
            Assert
                .Single(
                    (Funded with { Portfolio = Portfolio.Homogeneous(3_000_000, CreditCurve.Flat(0.02)) })
                        .Price()
                        .Refused()
                )
                .Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_sheet_that_goes_on_is_refused_where_it_passes_the_limit() =>
        Assert.Contains(
            "row 1048577",
            CdoTool
                .RunOn("Name,Spread\na,100" + new string('\n', 1 << 20) + "b,100", "price", "-", "--correlation", "0.3")
                .Error,
            StringComparison.Ordinal
        );

    [Fact]
    public void The_tool_takes_a_budget()
    {
        var run = CdoTool.RunOn(Mixed, "price", "-", "--work-budget", "1e4");
        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains("--work-budget: found work", run.Error, StringComparison.Ordinal);
        Assert.Equal(
            CdoTool.RunOn(Mixed, "price", "-"),
            CdoTool.RunOn(Mixed, "price", "-", "--work-budget", "1e9", "--threads", "1")
        );
    }

    private static Fin<object> Any<T>(Fin<T> outcome) => outcome.Map(value => (object)value);

    private static Portfolio Names(int count) =>
        new([
            .. Enumerable
                .Range(0, count)
                .Select(i => new Obligor { Credit = CreditCurve.Flat(0.01 + (0.02 * i / count)) }),
        ]);
}
