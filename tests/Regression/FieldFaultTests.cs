namespace Cdo.Regression;

/// <summary>Faults that users of other libraries have met in pricing.</summary>
public class FieldFaultTests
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
        var expected = ((124 * 0.6) + 0.75) * (1 - Math.Exp(-5 * name.Hazard()));
        Near.Equal(expected, deal.Prices().Sum(price => price.ExpectedLoss * price.Notional), 1e-6);
        Near.Equal(expected, 125 * deal.Loss().Ok().ExpectedLoss, 1e-6);
    }

    [Fact]
    public void The_whole_structure_is_the_index_only_with_write_down()
    {
        var deal = Example.Index with
        {
            Portfolio = Portfolio.Homogeneous(125, new ParSpread(100)),
            Products = [new Tranche(0, 1)],
        };
        Near.Equal(100, deal.Prices()[0].ParSpreadBp, 1e-9);
        Near.Equal(
            98.39,
            (deal with { Conventions = new() { RecoveryWriteDown = false } }).Prices()[0].ParSpreadBp,
            0.005
        );
    }

    [Fact]
    public void Negative_rates_give_factors_above_one() =>
        Near.Equal(1.025315, DiscountCurve.Flat(-0.005).Factor(5).Ok(), 5e-7);

    [Fact]
    public void Every_input_moves_the_price()
    {
        var deal = Example.Index with { Products = [new Tranche(0.03, 1) { RunningBp = 100 }] };
        var tranche = (Tranche)deal.Products[0];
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
            deal with
            {
                Products = [tranche with { Upfront = 0.01 }],
            },
            deal with
            {
                Products = [tranche with { Notional = 7 }],
            },
            deal with
            {
                Products = [tranche with { RunningBp = 50 }],
            },
        ];
        Assert.Distinct(variants.Select(variant => Math.Round(variant.Prices()[0].Value, 4)));
    }
}
