namespace Cdo.Regression;

/// <summary>Tranche prices, in the cases where users of other libraries have met faults.</summary>
public class TranchePricingTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(0.3)]
    [InlineData(0.999)]
    public void One_odd_recovery_leaves_pool_loss_exact(double correlation)
    {
        var name = Example.Index.Portfolio.Names[0];
        var deal = Example.Index with
        {
            Portfolio = new([name with { Count = 124 }, name with { Count = 1, Recovery = 0.25 }]),
            Model = new Gaussian(correlation),
        };

        var lossOfTranches = deal.Prices().Sum(price => price.ExpectedLoss * price.Notional);
        var lossOfPool = 125 * deal.Loss().Ok().ExpectedLoss;

        // At any correlation, it is the sum of the names' losses given default, times their default probability.
        var defaultProbability = 1 - Math.Exp(-5 * name.Hazard());
        var expected = ((124 * 0.6) + 0.75) * defaultProbability;
        Near.Equal(expected, lossOfTranches, 1e-6);
        Near.Equal(expected, lossOfPool, 1e-6);
    }

    [Fact]
    public void The_whole_structure_is_the_index_only_with_write_down()
    {
        var withWriteDown = Example.Index with
        {
            Portfolio = Portfolio.Homogeneous(125, new ParSpread(100)),
            Products = [new Tranche(0, 1)],
        };
        var withoutWriteDown = withWriteDown with { Conventions = new() { RecoveryWriteDown = false } };

        // Without it, recovered amounts go on paying premium. docs/conventions.md gives both figures.
        Near.Equal(100, withWriteDown.Prices()[0].ParSpreadBp, 1e-9);
        Near.Equal(98.39, withoutWriteDown.Prices()[0].ParSpreadBp, 0.005);
    }

    [Fact]
    public void Every_input_moves_the_price()
    {
        var tranche = new Tranche(0.03, 1) { RunningBp = 100 };
        var deal = Example.Index with { Products = [tranche] };
        Deal WithTranche(Tranche changed) => deal with { Products = [changed] };
        Deal[] variants =
        [
            deal,
            deal with
            {
                Discount = DiscountCurve.Flat(0.04),
            },
            deal with
            {
                Schedule = PaymentSchedule.Regular(5, 2),
            },
            deal with
            {
                Model = new Gaussian(0.4),
            },
            deal with
            {
                Conventions = new() { LossTiming = LossTiming.PeriodEnd },
            },
            deal with
            {
                Conventions = new() { RecoveryWriteDown = false },
            },
            deal.WithNames(name => name with { Recovery = 0.3 }),
            deal.WithNames(name => name with { Loading = 0.1 }),
            deal.WithNames(name => name with { Notional = 2 }),
            WithTranche(tranche with { Upfront = 0.01 }),
            WithTranche(tranche with { Notional = 7 }),
            WithTranche(tranche with { RunningBp = 50 }),
        ];

        var values = variants.Select(variant => Math.Round(variant.Prices()[0].Value, 4));

        Assert.Distinct(values);
    }

    [Fact]
    public void A_price_is_an_upfront()
    {
        var byPrice = new Tranche(0.15, 0.25) { RunningBp = 500, Price = 104.56 };
        var byUpfront = new Tranche(0.15, 0.25) { RunningBp = 500, Upfront = -0.0456 };
        var deal = Example.Index with { Products = [byPrice, byUpfront] };

        var prices = deal.Prices();

        Near.Equal(prices[1].Value, prices[0].Value, 1e-12);
    }

    [Fact]
    public void A_preset_names_a_capital_structure()
    {
        var tranches = DealJson.Parse(WithPreset("cdxHy")).Ok().Products.Cast<Tranche>().ToArray();

        Assert.Equal([0.15, 0.25, 0.35, 1], tranches.Select(tranche => tranche.Detach));
        Assert.All(tranches, tranche => Assert.Equal(500, tranche.RunningBp));
    }

    [Fact]
    public void A_misspelt_preset_gets_a_suggestion() =>
        Refusal.AssertFromLibraryAndTool(WithPreset("cdxHi"), "products", "did you mean");

    private static string WithPreset(string preset) =>
        SmallDeal.Json.Edit("""[{ "type": "tranche", "attach": 0, "detach": 0.1 }]""", $"\"{preset}\"");
}
