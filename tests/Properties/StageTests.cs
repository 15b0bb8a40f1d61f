using LanguageExt;

namespace Cdo.Properties;

/// <summary>
/// The stages of a price: composed by hand, resolved for every horizon, and failing alike on any threads.
/// </summary>
public class StageTests
{
    private static readonly Affine Intensities = new(0.6, 0.02, 0.141, 0.2, 0.1, Correlation: 0.5);

    private static readonly Portfolio UnequalNames = new([
        .. Enumerable
            .Range(1, 12)
            .Select(i => new Obligor { Notional = 1 + Math.Sqrt(i), Credit = new ParSpread(30 * i) }),
        new Obligor { Defaulted = true, Recovery = 0.25 },
    ]);

    private static readonly Dictionary<string, Deal> Deals = new()
    {
        ["equal names"] = Example.Index,
        ["unequal quotes, refined"] = Example.Index with
        {
            Portfolio = UnequalNames,
            Accuracy = new() { ToleranceBp = 1e-3 },
        },
        ["base correlation"] = Example.Index with { Model = new BaseCorrelation([new(0.03, 0.2), new(0.15, 0.5)]) },
        ["large pool"] = Example.Index with { Model = new DoubleT(0.3, 4, 4), Method = new LargePool() },
        ["affine"] = Example.Index with { Portfolio = new([new Obligor { Count = 20 }]), Model = Intensities },
        ["dated, with a schedule of its own"] = Example.Index with
        {
            Schedule = new TenorSchedule("5Y").On(new DateOnly(2025, 1, 15)).Ok(),
            Products =
            [
                new Tranche(0, 0.03) { RunningBp = 500 },
                new Tranche(0.03, 0.07) { Schedule = new TenorSchedule("3Y") },
            ],
        },
    };

    public static TheoryData<string> DealNames => [.. Deals.Keys];

    public static TheoryData<string> DynamicModels => ["affine", "structural"];

    [Theory]
    [MemberData(nameof(DealNames))]
    public void Stages_composed_by_hand_give_the_bits_of_Price(string name)
    {
        // The stages know no pool, so the notionals are given.
        ValueArray<Tranche> tranches =
        [
            .. Deals[name].Products.Cast<Tranche>().Select(tranche => tranche with { Notional = 1e7 }),
        ];
        var deal = Deals[name] with { Products = [.. tranches] };

        var losses = deal
            .Portfolio.ExpectedTrancheLosses(
                tranches,
                deal.Model,
                deal.Schedule,
                deal.Discount,
                method: deal.Method,
                accuracy: deal.Accuracy
            )
            .Ok();
        var byHand = losses.Zip(tranches, (expected, tranche) =>
            expected.Legs(deal.Discount).Bind(legs => legs.Price(tranche)).Ok()
        );

        Assert.Equal(deal.Prices(), byHand);
    }

    [Fact]
    public void Strikes_alone_agree_with_whole_distributions()
    {
        var deal = Example.Index;
        var tranche = new Tranche(0.03, 0.07);

        var byStrikes = deal.Portfolio.ExpectedTrancheLosses([tranche], deal.Model, deal.Schedule, deal.Discount).Ok()[
            0
        ];
        var byDistributions = deal.Portfolio.Losses(new Gaussian(0.3), deal.Schedule).Ok().ExpectedLosses(tranche).Ok();

        // The standard accuracy aims at 1e-6 of a tranche.
        Assert.Equal(byDistributions.Lost, byStrikes.Lost, (expected, actual) => Math.Abs(expected - actual) < 1e-6);
    }

    [Fact]
    public void The_stage_reports_every_fault_under_its_own_arguments()
    {
        var deal = Example.Index;

        var faults = deal
            .Portfolio.ExpectedTrancheLosses(
                [new(0, 0.03), new(0.07, 0.03)],
                model: null,
                deal.Schedule,
                deal.Discount,
                method: new MonteCarlo()
            )
            .Refused();

        Assert.Equal(["tranches[1].detach", "model", "method"], faults.Select(fault => fault.Path));
    }

    [Theory]
    [MemberData(nameof(DynamicModels))]
    public void A_horizon_beyond_maturity_gives_what_a_longer_deal_gives(string model)
    {
        const double Horizon = 12;
        var shortDeal = DynamicDeal(model) with { Schedule = PaymentSchedule.Regular(1) };
        var longDeal = shortDeal with { Schedule = PaymentSchedule.Regular(Horizon) };
        var tails = new RiskSettings { Measures = [Measure.Tail] };

        var expected = longDeal.Risk(tails).Ok();
        var actual = shortDeal.Risk(tails with { Years = Horizon }).Ok();

        Assert.Equal(longDeal.Loss().Ok(), shortDeal.Loss(Horizon).Ok());
        Assert.Equal(expected.Pool, actual.Pool);
        Assert.Equal(expected.Results.Select(WithoutValue), actual.Results.Select(WithoutValue));
    }

    [Fact]
    public void The_affine_loss_beyond_maturity_has_the_mean_of_the_closed_form()
    {
        var deal = DynamicDeal("affine") with { Schedule = PaymentSchedule.Regular(1) };
        var lossGivenDefault = 0.6;

        var defaultProbability = 1 - Intensities.Transform(years: 10).Ok();

        Near.Relative(lossGivenDefault * defaultProbability, deal.Loss(years: 10).Ok().ExpectedLoss, 1e-6);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void A_parallel_loop_reports_the_fault_of_lowest_index(int threads)
    {
        const int FirstFailure = 2;
        using var laterItemFailed = new ManualResetEventSlim();
        Fin<int> RunItem(int index)
        {
            // With other threads at work, the first failure is held back until a later one has been met.
            if (index == FirstFailure && threads > 1)
                laterItemFailed.Wait(TimeSpan.FromSeconds(10));
            if (index > FirstFailure)
                laterItemFailed.Set();

            return index < FirstFailure ? index : new Fault(FaultKind.NoAnswer, $"items[{index}]", "a failure", "none");
        }

        var faults = Call.Run(new Execution { Threads = threads }, call => call.Map(count: 100, RunItem)).Refused();

        Assert.Equal("items[2]", Assert.Single(faults).Path);
    }

    [Fact]
    public void Settings_are_validated_as_a_call_would_validate_them()
    {
        var outOfRange = new Execution { Threads = 0, WorkBudget = -1 };
        var cancelled = new Execution { Cancellation = new CancellationToken(canceled: true) };

        Assert.Equal(
            ["execution.threads", "execution.workBudget"],
            outOfRange.Validate().Refused().Select(fault => fault.Path)
        );
        Assert.Equal(FaultKind.Cancelled, Assert.Single(cancelled.Validate().Refused()).Kind);
        Assert.Equal(new Execution(), new Execution().Validate().Ok());
    }

    /// <summary>The value is to each deal's own maturity, whatever the horizon of the tail.</summary>
    private static SwapRisk WithoutValue(SwapRisk risk) => risk with { Value = 0 };

    private static Deal DynamicDeal(string model)
    {
        var quotes = new SpreadCurve([new("5Y", 100), new("10Y", 130)]);
        return model == "affine"
            ? Deals["affine"]
            : Example.Index with
            {
                Portfolio = Portfolio.Homogeneous(10, quotes),
                Model = new BrownianStructural(0.3),
            };
    }
}
