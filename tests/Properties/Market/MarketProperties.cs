namespace Cdo.Properties;

public class MarketProperties
{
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
        var spreads = Tenors
            .Select(
                (tenor, k) =>
                    new SpreadPoint(tenor, (5 + (900 * level.Value)) * Math.Pow(0.98 + (0.12 * slope.Value), k))
            )
            .ToArray();
        var deal = Dated(Example.Index, day, rate) with
        {
            Portfolio = Portfolio.Homogeneous(1, new SpreadCurve([.. spreads])),
            Products = [new Cds { RunningBp = 100 }],
        };
        SwapPrice At(Deal deal, string tenor) =>
            (
                dated
                    ? deal with
                    {
                        Schedule = new TenorSchedule(tenor),
                    }
                    : deal with
                    {
                        ValuationDate = null,
                        Schedule = PaymentSchedule.Regular(Tenor.ParseValid(tenor).Years),
                    }
            ).Prices()[0];

        var upfronts = new UpfrontCurve([
            .. Tenors.Select(tenor => new UpfrontPoint(tenor, At(deal, tenor).FairUpfront, 100)),
        ]);
        var quoted = asUpfronts ? deal.WithNames(name => name with { Credit = upfronts }) : deal;
        Assert.All(spreads, quote => Near.Equal(quote.SpreadBp, At(quoted, quote.Tenor).ParSpreadBp, 1e-8));
        Assert.Equal(quoted, DealJson.Write(quoted).Bind(DealJson.Parse).Ok());
    }

    [Property]
    public void Spread_to_upfront_or_price_and_back_is_the_identity(Share day, Share level, Share rate, bool highYield)
    {
        var deal = Dated(Example.Index, day, rate);
        var cds = new StandardCds(
            new TenorSchedule("5Y").On(deal.ValuationDate.Value).Ok(),
            deal.Discount,
            highYield ? 500 : 100
        );
        var spreadBp = Math.Pow(10, 4 * level.Value);
        var quote = cds.FromSpread(spreadBp).Ok();
        Near.Relative(spreadBp, cds.FromUpfront(quote.Upfront).Ok().QuotedSpreadBp, 1e-9);
        Near.Relative(spreadBp, cds.FromPrice(quote.Price).Ok().QuotedSpreadBp, 1e-9);
        Assert.Equal(spreadBp > cds.RunningBp, quote.Upfront > 0);
    }

    [Property]
    public void The_whole_structure_equals_the_index(AnyModel sample, Share day, Share rate, bool seasoned)
    {
        var deal = Dated(sample.Deal, day, rate).WithNames(name => name with { Credit = new ParSpread(100) }) with
        {
            Schedule = new TenorSchedule("2Y"),
        };
        deal = seasoned
            ? deal with
            {
                Portfolio = new([new() { Defaulted = true, Recovery = 0.15 }, .. deal.Portfolio.Names]),
            }
            : deal;
        var prices = (deal with { Products = [new Cds(), new Tranche(0, 1), .. deal.Products] }).Prices();
        Near.Equal(100, prices[0].ParSpreadBp, 1e-9);
        Near.Equal(100, prices[1].ParSpreadBp, 0.01);
        Near.Relative(prices[0].OutstandingNotional, prices.Skip(2).Sum(price => price.OutstandingNotional), 1e-12);
        Near.Equal(
            100,
            1e4
                * prices.Skip(2).Sum(p => p.OutstandingNotional * p.ProtectionLeg)
                / prices.Skip(2).Sum(p => p.OutstandingNotional * p.RiskyAnnuity),
            0.01
        );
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
        var deal = Dated(sample.Deal, day, rate) with { Products = [new Cds { RunningBp = 100 }] };
        DatedSchedule On(string tenor) => new TenorSchedule(tenor).On(deal.ValuationDate.Value).Ok();
        var intrinsic = deal.Portfolio.IntrinsicSpreadBp(On("5Y"), deal.Discount).Ok();
        Near.Equal(deal.Prices()[0].ParSpreadBp, intrinsic, 1e-9);

        SpreadPoint[] quotes =
        [
            new("3Y", intrinsic * (0.7 + (0.3 * basis.Value))),
            new("5Y", intrinsic * (0.8 + (0.3 * basis.Value))),
        ];
        var index = new IndexQuote(new SpreadCurve([.. quotes])) { RunningBp = withCoupon ? 100 : null };
        var adjusted = deal with { Portfolio = deal.Portfolio.AdjustToIndex(index, On("5Y"), deal.Discount).Ok() };
        Assert.Equal(adjusted.Prices(), DealJson.Write(deal with { Index = index }).Bind(DealJson.Parse).Ok().Prices());
        foreach (var quote in quotes)
        {
            var price = (adjusted with { Schedule = new TenorSchedule(quote.Tenor) }).Prices()[0];
            if (withCoupon)
                Near.Equal(
                    new StandardCds(On(quote.Tenor), deal.Discount, 100).FromSpread(quote.SpreadBp).Ok().Upfront,
                    price.FairUpfront,
                    1e-11
                );
            else
                Near.Equal(quote.SpreadBp, price.ParSpreadBp, 1e-8);
        }
    }

    [Theory]
    [InlineData(Roll.SemiAnnual, BusinessDayRule.Following, "5Y")]
    [InlineData(Roll.SemiAnnual, BusinessDayRule.Following, "3M")]
    [InlineData(Roll.Quarterly, BusinessDayRule.Preceding, "1Y")]
    public void A_schedule_has_no_gap_or_overlap_on_any_trade_date(Roll roll, BusinessDayRule rule, string tenor)
    {
        for (var today = new DateOnly(2003, 1, 1); today.Year <= 2060; today = today.AddDays(1))
        {
            var dates = new TenorSchedule(tenor).On(today, new() { Roll = roll, BusinessDayRule = rule }).Ok();
            var periods = dates.Periods;
            Assert.True(periods[0].Start <= dates.StepIn && dates.StepIn < periods[0].End, $"{today:O}");
            Assert.True(
                periods
                    .Skip(1)
                    .Select(period => period.Start)
                    .SequenceEqual(periods.SkipLast(1).Select(period => period.End)),
                $"{today:O}"
            );
            Assert.True(
                periods.All(period =>
                    period.YearFraction is > 0.23 and < 0.27 && BusinessCalendar.Weekends.IsBusinessDay(period.Payment)
                ),
                $"{today:O}"
            );
            Assert.Equal(
                (20, 0, dates.Maturity.AddDays(1)),
                (dates.Maturity.Day, dates.Maturity.Month % 3, periods[^1].End)
            );
        }
    }

    internal static Deal Dated(Deal deal, Share day, Share rate) =>
        deal with
        {
            ValuationDate = new DateOnly(2003, 1, 1).AddDays((int)(day.Value * 21_000)),
            Schedule = new TenorSchedule("5Y"),
            Conventions = Conventions.Standard,
            Discount = new ZeroCurve([
                new TenorRate("18M", (0.08 * rate.Value) - 0.01),
                new TenorRate("6Y", 0.07 * rate.Value),
            ]),
        };
}
