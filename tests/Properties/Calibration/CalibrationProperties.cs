using Cdo.Validation;

namespace Cdo.Properties;

/// <summary>Base and compound correlations, implied from quotes that a known model made.</summary>
[Properties(MaxTest = 25)]
public class CalibrationProperties
{
    [Property]
    public void Calibrating_then_pricing_returns_every_quote(
        Share level,
        Share correlation,
        Share day,
        bool dated,
        bool seasoned
    )
    {
        // The calibration and the repricing each have the default accuracy of 0.01 bp.
        const double RepricingErrorBp = 0.02;
        var deal = SkewedIndex.Create(level, correlation);
        if (dated)
            deal = deal.WithMarketDates("5Y", day, rate: level);
        if (seasoned)
            deal = deal.WithPortfolio([new Obligor { Defaulted = true }, .. deal.Portfolio.Names]);

        var threeYears = dated ? new TenorSchedule("3Y") : PaymentSchedule.Regular(3);
        var atTwoMaturities =
            from swap in deal.Products.Cast<Swap>()
            from schedule in new[] { null, threeYears }
            select swap with
            {
                Schedule = schedule,
            };
        var quoted = QuoteInThreeWays(deal.WithProducts(atTwoMaturities));

        var report = CalibrateBaseCurve(quoted);
        var prices = quoted.WithModel(report.Model).Prices();

        Assert.True(report.Complete);
        foreach (var price in prices)
        {
            var valueAsSpreadBp = 1e4 * price.Value / price.OutstandingNotional / price.RiskyAnnuity;
            Near.Equal(0, valueAsSpreadBp, RepricingErrorBp);
        }
    }

    [Property]
    public void Quotes_at_one_correlation_give_a_flat_curve_and_are_among_the_compound_roots(Share level, Share share)
    {
        // A spread's error moves a root by that error over the spread's slope in correlation. The slope is steep for
        // the three junior base tranches, and can be nearly flat for a mezzanine tranche alone.
        const double BaseRootError = 2e-5;
        const double CompoundRootError = 1e-3;
        var correlation = 0.05 + (0.9 * share.Value);
        var quoted = SkewedIndex.Create(level, share).WithModel(new Gaussian(correlation)).QuotedAtPar();

        var implied = Calibrate(quoted).Results;

        Assert.All(implied.Take(3), tranche => Near.Equal(correlation, tranche.BaseCorrelation.Value, BaseRootError));
        Assert.All(implied, tranche =>
            Assert.Contains(tranche.CompoundCorrelations.Value, root =>
                Math.Abs(root - correlation) < CompoundRootError
            )
        );
    }

    [Property]
    public void Equitys_base_and_compound_correlations_agree(Share level, Share correlation)
    {
        // Two searches solve one equation, and stop at different points.
        const double SearchError = 5e-6;
        var quoted = SkewedIndex.Create(level, correlation).QuotedAtPar();

        var equity = Calibrate(quoted).Results[0];

        var compound = Assert.Single(equity.CompoundCorrelations.Value);
        Near.Equal(equity.BaseCorrelation.Value, compound, SearchError);
    }

    [Property]
    public void Thin_slices_lose_something_and_less_with_seniority_when_quotes_are_free_of_arbitrage(
        Share level,
        Share correlation
    )
    {
        // The default accuracy of 0.01 bp, as a share of a slice's notional. A slice that loses nothing has less.
        const double LossError = 1e-6;
        const double ErrorNearZero = 1e-7;
        var deal = SkewedIndex.Create(level, correlation);
        var curve = CalibrateBaseCurve(deal.QuotedAtPar()).Model;

        // Slices of 0.5% up to 65%, which is beyond both the last quote and the largest loss.
        var slices = Example.Tranches([.. Enumerable.Range(0, 131).Select(k => k / 200.0)]);
        double[] losses = [.. deal.WithModel(curve).WithProducts(slices).Prices().Select(slice => slice.ExpectedLoss)];

        Near.AtMost(losses[0], 1, LossError);
        Assert.All(losses, loss => Near.AtMost(0, loss, ErrorNearZero));
        Ordered.NeverRises(losses, LossError);
    }

    /// <summary>Quotes the swaps at their fair terms: by an upfront, by a price and by a spread, in turn.</summary>
    private static Deal QuoteInThreeWays(Deal deal)
    {
        var withCoupons = deal.WithRunningBp(100);
        var fair = withCoupons.Prices();

        Swap Quote(Swap swap, int i) =>
            (i % 3) switch
            {
                0 => swap with { Upfront = fair[i].FairUpfront },
                1 => swap with { Price = fair[i].Price },
                _ => swap with { RunningBp = fair[i].ParSpreadBp },
            };

        return deal.WithProducts(withCoupons.Products.Cast<Swap>().Select(Quote));
    }

    /// <summary>Calibrates without the model that made the quotes.</summary>
    private static CalibrationReport Calibrate(Deal quoted) => quoted.WithModel(null).Calibrate().Ok();

    private static CalibrationReport CalibrateBaseCurve(Deal quoted) =>
        Calibrate(quoted with { Calibration = new CalibrationSettings { Compound = false } });
}
