using static Cdo.Regression.IsoDate;

namespace Cdo.Regression;

/// <summary>The upfront, accrued premium and cash amount of a standard CDS.</summary>
public class StandardCdsTests
{
    /// <summary>The credit triangle: hazard ≈ spread / (1 - recovery). ACT/360 adds 1.4% to it.</summary>
    [Theory]
    [InlineData(0.2, 0.0125)]
    [InlineData(0.6, 0.025)]
    public void Recovery_moves_the_hazard(double recovery, double hazard)
    {
        var contract = new StandardCds(DatedCds.Dates, DatedCds.Deal.Discount, 100) { Recovery = recovery };

        var quote = contract.FromSpread(100).Ok();

        Near.Relative(hazard, quote.Hazard, 0.015);
    }

    /// <summary>
    /// 100 bp on 10,000,000 is 277.78 a day, from the last coupon date to step-in, which is the day after the trade.
    /// The coupon dates are 22 December, 20 March and 22 June, since two of the 20ths are Saturdays.
    /// </summary>
    [Theory]
    [InlineData("2009-03-18", 24_166.67)]
    [InlineData("2009-03-19", 0)]
    [InlineData("2009-03-20", 277.78)]
    [InlineData("2009-06-19", 25_555.56)]
    [InlineData("2009-06-20", 25_833.33)]
    [InlineData("2009-06-21", 0)]
    public void Accrued_around_roll_dates(string tradeDate, double accrued)
    {
        var schedule = new MaturitySchedule(Day("2014-06-20"));
        var deal = DatedCds.Deal with { ValuationDate = Day(tradeDate), Schedule = schedule };

        var price = deal.Prices()[0];

        Near.Equal(accrued, DatedCds.Notional * price.Accrued.Value, 0.005);
    }

    [Fact]
    public void The_buyer_of_a_tight_name_receives_the_upfront_and_the_accrued()
    {
        var price = DatedCds.Deal.Prices()[0];

        // The coupon is 50 bp over the spread, for five and a quarter years.
        Assert.InRange(price.FairUpfront, -0.027, -0.025);

        // Three days accrue, from 20 March to step-in on the 23rd. On the notional, that is 833.33.
        Near.Equal(3 * 0.01 / 360, price.Accrued.Value, 1e-15);
        Near.Equal((DatedCds.Notional * price.FairUpfront) - 833.3333, price.CashAmount.Value, 1e-3);
    }

    [Fact]
    public void A_trade_at_the_fair_upfront_is_worth_nothing()
    {
        var fairUpfront = DatedCds.Deal.Prices()[0].FairUpfront;
        var fairTrade = DatedCds.Deal with { Products = [new Cds { RunningBp = 100, Upfront = fairUpfront }] };

        Near.Equal(0, fairTrade.Prices()[0].Value, 1e-8);
    }

    [Fact]
    public void A_price_is_an_upfront()
    {
        var contract = new StandardCds(DatedCds.Dates, DatedCds.Deal.Discount, 500);

        var quote = contract.FromPrice(104.56).Ok();

        // Upfront = 1 - price / 100.
        Near.Equal(-0.0456, quote.Upfront, 1e-12);
    }
}
