using LanguageExt;

namespace Cdo.Regression;

/// <summary>Every call stops at its work budget, or when cancelled, with a fault and no partial answer.</summary>
public class WorkBudgetTests
{
    private const string BudgetPath = "execution.workBudget";

    public static TheoryData<string> Functions => [.. BudgetedCalls.All.Names];

    [Fact]
    public void Every_function_that_takes_an_execution_is_listed()
    {
        var functions =
            from type in typeof(Deal).Assembly.GetExportedTypes()
            where type != typeof(Execution)
            from method in type.GetMethods()
            where method.GetParameters().Any(parameter => parameter.ParameterType == typeof(Execution))
            select method.Name;

        Assert.Equal(functions.Distinct().Order(), BudgetedCalls.All.Names.Order());
    }

    /// <summary>
    /// Each budget stops the call at another depth. None may leave a figure out, or turn into another fault.
    /// </summary>
    [Theory]
    [MemberData(nameof(Functions))]
    public void A_budget_gives_the_whole_answer_or_a_refusal(string function)
    {
        // A smaller step would try more depths, and take longer.
        const double BudgetStep = 1.7;
        var call = BudgetedCalls.All[function];
        var wholeAnswer = call(new Execution()).Ok();

        var budget = 10.0;
        var outcome = call(new Execution { WorkBudget = budget });
        while (outcome.IsFail)
        {
            AssertOverBudget(outcome);
            budget *= BudgetStep;
            outcome = call(new Execution { WorkBudget = budget });
        }

        // The first budget must have been refused, or the function counts no work.
        Assert.InRange(budget, 11, 1e10);
        Assert.Equal(wholeAnswer, outcome.Ok());
    }

    [Theory]
    [MemberData(nameof(Functions))]
    public void A_cancelled_call_says_so(string function)
    {
        var cancelled = new Execution { Cancellation = new CancellationToken(canceled: true) };

        var fault = BudgetedCalls.All[function](cancelled).SingleFault();

        Assert.Equal(FaultKind.Cancelled, fault.Kind);
    }

    [Fact]
    public void Each_call_has_the_whole_budget()
    {
        // It is enough for one price, and far too little for a hundred.
        const double Budget = 3e6;
        var execution = new Execution { WorkBudget = Budget };

        for (var i = 0; i < 100; i++)
            Example.Index.Price(execution).Ok();

        Assert.Equal(new Execution { WorkBudget = Budget }, execution);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void A_budget_must_be_positive_and_finite(double budget)
    {
        var fault = Example.Index.Price(new Execution { WorkBudget = budget }).SingleFault();

        Assert.Equal(FaultKind.OutOfRange, fault.Kind);
    }

    /// <summary>Each would take hours. Using up the default budget first would take a quarter of an hour.</summary>
    [Fact]
    public void A_simulation_that_cannot_fit_is_refused_before_it_is_run()
    {
        var mostPaths = new MonteCarlo { Paths = 2_000_000_000 };
        var manyNames = Example.Index with
        {
            Method = mostPaths,
            Portfolio = Portfolio.Homogeneous(100_000, CreditCurve.Flat(0.02)),
        };
        var longStructural = LimitDeals.Synthetic with
        {
            Method = mostPaths,
            Model = new BrownianStructural(0.3),
            Schedule = PaymentSchedule.Regular(50, 1),
        };
        var monthlyWaterfall = LimitDeals.Funded with
        {
            Method = mostPaths,
            Schedule = PaymentSchedule.Regular(30, 12),
        };
        var manyNotes = LimitDeals.Funded with
        {
            Method = new MonteCarlo { Paths = 1_000_000 },
            Schedule = PaymentSchedule.Regular(100, 12),
            Products = [new CashflowCdo([.. Enumerable.Repeat(new Note(1), 30)])],
        };

        AssertOverBudget(manyNames.Price());
        AssertOverBudget(longStructural.Price());
        AssertOverBudget(monthlyWaterfall.Price());
        AssertOverBudget(manyNotes.Price());
    }

    [Fact]
    public void Jumps_to_default_that_cannot_fit_are_refused_before_they_are_priced()
    {
        var deal = LimitDeals.Synthetic with
        {
            Portfolio = LimitDeals.CreateUnequalNames(100_000),
            Schedule = PaymentSchedule.Regular(5, 1),
        };

        AssertOverBudget(deal.Risk(new RiskSettings { Measures = [Measure.JumpToDefault] }));
    }

    [Fact]
    public void The_tool_refuses_work_over_its_budget()
    {
        var run = CdoTool.RunOn(LimitDeals.Synthetic, "price", "-", "--work-budget", "1e4");

        Assert.Equal(ExitStatus.BadInput, run.ExitCode);
        Assert.Equal("", run.Output);
        Assert.Contains("--work-budget: found work", run.Error);
    }

    [Fact]
    public void A_budget_that_is_enough_does_not_change_the_tools_answer()
    {
        var byDefault = CdoTool.RunOn(LimitDeals.Synthetic, "price", "-");
        var budgeted = CdoTool.RunOn(LimitDeals.Synthetic, "price", "-", "--work-budget", "1e9", "--threads", "1");

        Assert.Equal(ExitStatus.Success, budgeted.ExitCode);
        Assert.Equal(byDefault, budgeted);
    }

    private static void AssertOverBudget<T>(Fin<T> outcome)
    {
        var fault = outcome.SingleFault();
        Assert.Equal(FaultKind.TooLarge, fault.Kind);
        Assert.Equal(BudgetPath, fault.Path);
    }
}
