namespace Cdo.Properties;

/// <summary>How prices under the Gaussian copula move with their inputs, and what leaves them alone.</summary>
public class GaussianProperties
{
    /// <summary>The default accuracy, as an error in expected loss.</summary>
    private const double LossError = 2e-6;

    [Property]
    public void Loss_grows_with_time(GaussianPool sample)
    {
        // Whole distributions are integrated a thousand times more finely than prices.
        const double DistributionError = 1e-9;
        var halfYearly = PaymentSchedule.Regular(sample.Years, 2);

        var profile = sample.Deal.Portfolio.Losses(sample.Model, halfYearly).Ok();

        foreach (var tranche in sample.Tranches)
            Ordered.NeverFalls(profile.ExpectedLosses(tranche).Ok().Lost, DistributionError);
    }

    [Property]
    public void Loss_grows_with_any_hazard(GaussianPool sample, Share rise)
    {
        var riskier = sample.Deal.WithRow(0, name => name.WithHazard(name.Hazard() * (1.1 + rise.Value)));

        var before = sample.Deal.Prices();
        var after = riskier.Prices();

        for (var i = 0; i < sample.Tranches.Length; i++)
            Near.AtMost(before[i].ExpectedLoss, after[i].ExpectedLoss, LossError);
    }

    [Property]
    public void Correlation_moves_loss_from_equity_to_senior(GaussianPool sample, Share rise)
    {
        // A correlation of 1 cannot rise, so that case starts lower and ends there.
        var isAtOne = sample.Correlation == 1;
        var lower = isAtOne ? rise.Value : sample.Correlation;
        var higher = isAtOne ? 1 : lower + (rise.Value * (1 - lower));

        var before = sample.Deal.WithModel(new Gaussian(lower)).Prices();
        var after = sample.Deal.WithModel(new Gaussian(higher)).Prices();

        Near.AtMost(after[0].ExpectedLoss, before[0].ExpectedLoss, LossError);
        Near.AtMost(before[^1].ExpectedLoss, after[^1].ExpectedLoss, LossError);
    }

    [Property]
    public void Loss_falls_with_basket_rank(GaussianPool sample)
    {
        // The errors of up to 200 baskets are added.
        const double TotalLossError = 10 * LossError;
        const double Recovery = 0.4;
        var equalPayouts = sample.Deal.WithNames(name => name with { Recovery = Recovery, Notional = 1 });

        double[] losses = [.. equalPayouts.WithBasketsOfAllRanks().Prices().Select(price => price.ExpectedLoss)];

        // The series starts from a sure payout, so that a pool of one name has an order to check too.
        Ordered.NeverRises([1 - Recovery, .. losses], LossError);
        var totalLoss = (1 - Recovery) * Marginals.ExpectedDefaults(equalPayouts, sample.Years);
        Near.Equal(totalLoss, losses.Sum(), TotalLossError);
    }

    [Property]
    public void Order_and_scale_of_names_do_not_matter(GaussianPool sample, Share magnitude)
    {
        // From a thousandth to a billion.
        var scale = Math.Pow(10, (12 * magnitude.Value) - 3);
        var reversedAndScaled = sample
            .Deal.WithPortfolio(sample.Deal.Portfolio.Names.Reverse())
            .WithNames(name => name with { Notional = name.Notional * scale });

        var original = sample.Deal.Prices();
        var changed = reversedAndScaled.Prices();

        Near.Spreads(original, changed);
        Near.Equal(original[0].Value, changed[0].Value / scale, LossError * original[0].Notional);
    }

    [Property]
    public void A_count_equals_so_many_rows(GaussianPool sample)
    {
        // Distinct sectors, which this model ignores, keep the rows from being merged again.
        var singleNames = Oracle.Names(sample.Deal).Select((name, i) => name with { Count = 1, Sector = $"{i}" });

        var byCount = sample.Deal.Prices();
        var byRow = sample.Deal.WithPortfolio(singleNames).Prices();

        Near.Spreads(byCount, byRow);
    }

    [Property]
    public void Value_is_zero_at_the_par_spread_and_at_the_fair_upfront(GaussianPool sample)
    {
        // The legs are the same in both pricings, so only rounding is left.
        const double Rounding = 1e-13;
        const double CouponBp = 500;
        var quotes = sample.Deal.WithRunningBp(CouponBp).Prices();
        var atParSpread = sample.Tranches.Select((tranche, i) => tranche with { RunningBp = quotes[i].ParSpreadBp });
        var atFairUpfront = sample.Tranches.Select(
            (tranche, i) => tranche with { RunningBp = CouponBp, Upfront = quotes[i].FairUpfront }
        );

        var prices = sample.Deal.WithProducts(atParSpread.Concat(atFairUpfront)).Prices();

        Assert.All(prices, price => Near.Equal(0, price.Value, Rounding * price.Notional));
    }

    [Property]
    public void A_buyer_is_short_correlation_in_equity_and_long_at_the_top(GaussianPool sample)
    {
        // A positive rate makes an earlier loss worth more. The deltas are in money, and may be 0 but for their error.
        var deal = sample.Deal with { Discount = DiscountCurve.Flat(0.03) };
        var deltaError = 1e-6 * Oracle.TotalNotional(deal);

        var risks = deal.MeasureSwaps(Measure.Correlation);

        Near.AtMost(risks[0].CorrelationDelta.Value, 0, deltaError);
        Near.AtMost(0, risks[^1].CorrelationDelta.Value, deltaError);
    }

    [Fact]
    public void At_correlation_one_names_default_in_order_of_risk()
    {
        // The integral over the time of default is all that is not exact.
        const double PayoutError = 1e-7;
        var safer = new Obligor { Credit = CreditCurve.Flat(0.01), Recovery = 0.1 };
        var riskier = new Obligor { Credit = CreditCurve.Flat(0.05), Recovery = 0.7 };
        var deal = Example.Index.WithPortfolio(safer, riskier).WithModel(new Gaussian(1)).WithBasketsOfAllRanks();

        var baskets = deal.Prices();

        Near.Equal(0.3 * Oracle.DefaultProbability(0.05, years: 5), baskets[0].ExpectedLoss, PayoutError);
        Near.Equal(0.9 * Oracle.DefaultProbability(0.01, years: 5), baskets[1].ExpectedLoss, PayoutError);
    }
}
