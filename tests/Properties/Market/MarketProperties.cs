namespace Cdo.Properties;

/// <summary>Quotes of single names and of indices, and the curves that are made from them.</summary>
public class MarketProperties
{
    /// <summary>What the search for a hazard leaves in a par spread.</summary>
    private const double BootstrapErrorBp = 1e-8;

    /// <summary>Between two sums of the same legs.</summary>
    private const double RoundingBp = 1e-9;

    /// <summary>The default accuracy of a tranche.</summary>
    private const double TrancheErrorBp = 0.01;

    /// <summary>What the search for a structural model's barrier leaves in a par spread.</summary>
    private const double BarrierErrorBp = 1e-6;

    /// <summary>
    /// A tranche takes a period's defaults at its middle, where a CDS integrates over it. Under a dynamic model the
    /// hazard is not flat, so the two differ by a share of the order of r Δ² / 12, for a rate r of up to 7% and
    /// periods Δ of a quarter.
    /// </summary>
    private const double RelativeTimingError = 4e-4;

    private const double CouponBp = 100;

    private static readonly string[] Tenors = ["6M", "1Y", "2Y", "3Y", "5Y", "7Y", "10Y"];

    [Property]
    public void A_bootstrapped_curve_reprices_all_its_quotes(
        Share day,
        Share level,
        Share slope,
        Share rate,
        bool dated,
        bool asUpfronts
    )
    {
        var shortestBp = 5 + (900 * level.Value);
        var growthByTenor = 0.98 + (0.12 * slope.Value);
        var quotes = Tenors.Select((tenor, k) => new SpreadPoint(tenor, shortestBp * Math.Pow(growthByTenor, k)));
        var onSpreads = Example.Index.WithMarketDates("5Y", day, rate) with
        {
            Portfolio = Portfolio.Homogeneous(1, new SpreadCurve([.. quotes])),
            Products = [new Cds { RunningBp = CouponBp }],
        };

        var deal = asUpfronts ? RequoteAsUpfronts(onSpreads, dated) : onSpreads;

        Assert.All(quotes, quote =>
            Near.Equal(quote.SpreadBp, PriceCds(deal, quote.Tenor, dated).ParSpreadBp, BootstrapErrorBp)
        );
        Assert.Equal(deal, deal.ThroughJson());
    }

    [Property]
    public void Spread_to_upfront_or_price_and_back_is_the_identity(Share day, Share level, Share rate, bool highYield)
    {
        // Each way is a search for a flat hazard.
        const double RelativeSearchError = 1e-9;
        var market = Example.Index.WithMarketDates("5Y", day, rate);
        var cds = new StandardCds(ResolveTenor(market, "5Y"), market.Discount, highYield ? 500 : 100);
        var spreadBp = Math.Pow(10, 4 * level.Value);

        var quote = cds.FromSpread(spreadBp).Ok();
        var fromUpfront = cds.FromUpfront(quote.Upfront).Ok();
        var fromPrice = cds.FromPrice(quote.Price).Ok();

        Near.Relative(spreadBp, fromUpfront.QuotedSpreadBp, RelativeSearchError);
        Near.Relative(spreadBp, fromPrice.QuotedSpreadBp, RelativeSearchError);
        Assert.Equal(spreadBp > cds.RunningBp, quote.Upfront > 0);
    }

    [EveryModel(casesEach: 5)]
    public void The_whole_structure_equals_the_index(AnyModel sample, Share day, Share rate, bool seasoned)
    {
        const double QuoteBp = 100;
        const double RelativeRounding = 1e-12;
        var deal = sample.Deal.WithMarketDates("2Y", day, rate);
        if (sample.Model is not Affine)
            deal = deal.WithNames(name => name with { Credit = new ParSpread(QuoteBp) });
        if (seasoned)
            deal = deal.WithPortfolio([new Obligor { Defaulted = true, Recovery = 0.15 }, .. deal.Portfolio.Names]);

        var prices = deal.WithProducts([new Cds(), new Tranche(0, 1), .. deal.Products]).Prices();

        var index = prices[0];
        var wholePool = prices[1];
        var tranches = prices.Skip(2).ToArray();

        // Affine names have no quote to meet. A structural model meets it at 2Y, as nearly as its barriers are fitted.
        if (sample.Model is not Affine)
            Near.Equal(QuoteBp, index.ParSpreadBp, sample.Model is Structural ? BarrierErrorBp : RoundingBp);

        var hasFlatHazards = sample.Model is not (Affine or Structural);
        var toleranceBp = hasFlatHazards ? TrancheErrorBp : RelativeTimingError * index.ParSpreadBp;

        var notional = tranches.Sum(tranche => tranche.OutstandingNotional);
        var protection = tranches.Sum(tranche => tranche.OutstandingNotional * tranche.ProtectionLeg);
        var annuity = tranches.Sum(tranche => tranche.OutstandingNotional * tranche.RiskyAnnuity);
        Near.Equal(index.ParSpreadBp, wholePool.ParSpreadBp, toleranceBp);
        Near.Relative(index.OutstandingNotional, notional, RelativeRounding);
        Near.Equal(index.ParSpreadBp, 1e4 * protection / annuity, toleranceBp);
    }

    [Property(MaxTest = 25)]
    public void Adjusted_names_reprice_the_index(
        GaussianPool sample,
        Share day,
        Share rate,
        Share basis,
        bool withCoupon
    )
    {
        var deal = sample.Deal.WithMarketDates("5Y", day, rate).WithProducts(new Cds { RunningBp = CouponBp });
        var fiveYears = ResolveTenor(deal, "5Y");
        var intrinsicBp = deal.Portfolio.IntrinsicSpreadBp(fiveYears, deal.Discount).Ok();
        SpreadPoint[] quotes =
        [
            new("3Y", intrinsicBp * (0.7 + (0.3 * basis.Value))),
            new("5Y", intrinsicBp * (0.8 + (0.3 * basis.Value))),
        ];
        var index = new IndexQuote(new SpreadCurve([.. quotes])) { RunningBp = withCoupon ? CouponBp : null };

        var adjustedNames = deal.Portfolio.AdjustToIndex(index, fiveYears, deal.Discount).Ok();
        var adjustedByStage = deal with { Portfolio = adjustedNames };
        var adjustedByDeal = (deal with { Index = index }).ThroughJson();

        Near.Equal(deal.Prices()[0].ParSpreadBp, intrinsicBp, RoundingBp);
        Assert.Equal(adjustedByStage.Prices(), adjustedByDeal.Prices());
        Assert.All(quotes, quote => AssertRepricesIndex(adjustedByStage, quote, withCoupon));
    }

    /// <summary>
    /// With a coupon, an index's quoted spread stands for an upfront. Without one it is a par spread.
    /// </summary>
    private static void AssertRepricesIndex(Deal deal, SpreadPoint quote, bool withCoupon)
    {
        // What the search for the adjustment leaves in an upfront, as a share of notional.
        const double UpfrontError = 1e-11;
        var price = PriceCds(deal, quote.Tenor, dated: true);
        if (withCoupon)
        {
            var standard = new StandardCds(ResolveTenor(deal, quote.Tenor), deal.Discount, CouponBp);
            Near.Equal(standard.FromSpread(quote.SpreadBp).Ok().Upfront, price.FairUpfront, UpfrontError);
        }
        else
        {
            Near.Equal(quote.SpreadBp, price.ParSpreadBp, BootstrapErrorBp);
        }
    }

    private static Deal RequoteAsUpfronts(Deal deal, bool dated)
    {
        var points = Tenors.Select(tenor => new UpfrontPoint(
            tenor,
            PriceCds(deal, tenor, dated).FairUpfront,
            CouponBp
        ));
        var upfronts = new UpfrontCurve([.. points]);
        return deal.WithNames(name => name with { Credit = upfronts });
    }

    /// <summary>Prices the deal's one CDS at a tenor, on standard dates or on equal periods.</summary>
    private static SwapPrice PriceCds(Deal deal, string tenor, bool dated)
    {
        if (dated)
            return (deal with { Schedule = new TenorSchedule(tenor) }).Prices()[0];

        var equalPeriods = PaymentSchedule.Regular(Tenor.ParseValid(tenor).Years);
        return (deal with { ValuationDate = null, Schedule = equalPeriods }).Prices()[0];
    }

    private static DatedSchedule ResolveTenor(Deal deal, string tenor) =>
        new TenorSchedule(tenor).On(deal.ValuationDate.Value).Ok();
}
