namespace Cdo.Regression;

/// <summary>
/// A pool of 100 in 125 names, one of which has defaulted. Its loss of 0.48 comes off the bottom of the capital
/// structure and its recovery of 0.32 off the top, which leaves 99.2.
/// </summary>
public class PastDefaultTests
{
    private const double EquityLeft = 3 - 0.48;
    private const double PoolLeft = 99.2;

    private static readonly Obligor Survivors = Example.Index.Portfolio.Names[0] with { Count = 124, Notional = 0.8 };
    private static readonly Tranche Equity = new(0, 0.03);

    /// <summary>Its third product, the 0-0.4% tranche, is thinner than the loss.</summary>
    private static readonly Deal Seasoned = Example.Index with
    {
        Portfolio = new([Survivors, new() { Notional = 0.8, Defaulted = true }]),
        Products = [Equity, new Tranche(0.03, 1), new Tranche(0, 0.004), new NthToDefault(2)],
    };

    /// <summary>The three trades that are left, written afresh on the survivors.</summary>
    private static readonly Deal Fresh = Seasoned with
    {
        Portfolio = new([Survivors]),
        Products = [.. Example.Tranches(0, EquityLeft / PoolLeft, 1), new NthToDefault(1)],
    };

    [Fact]
    public void A_past_default_wears_down_both_ends_of_the_structure()
    {
        var prices = Seasoned.Prices();

        Near.Equal(EquityLeft, prices[0].OutstandingNotional, 1e-12);
        Near.Equal(97 - 0.32, prices[1].OutstandingNotional, 1e-12);
    }

    [Fact]
    public void An_exhausted_tranche_is_worth_nothing_and_says_so()
    {
        var report = Seasoned.Price().Ok();

        Assert.Equal(0, report.Swaps[2].Value);
        Assert.Equal(WarningCode.Exhausted, Assert.Single(report.Warnings).Code);
    }

    [Fact]
    public void The_loss_distribution_starts_at_the_past_loss()
    {
        var smallestLoss = Seasoned.Loss().Ok().Results[0].Loss;

        Near.Equal(0.0048, smallestLoss, 1e-15);
    }

    [Fact]
    public void Seasoned_trades_have_the_spreads_of_fresh_ones_on_the_survivors()
    {
        var seasoned = Seasoned.Prices();

        Near.Spreads(Fresh.Prices(), [seasoned[0], seasoned[1], seasoned[3]]);
    }

    [Fact]
    public void The_stages_move_the_strikes_too()
    {
        var losses = Seasoned.Portfolio.Losses(new Gaussian(0.3), Seasoned.Schedule).Ok();

        var legs = losses.Legs(Equity, Seasoned.Discount).Ok();

        Near.Equal(Fresh.Prices()[0].ParSpreadBp, legs.ParSpreadBp, 0.002);
    }
}
