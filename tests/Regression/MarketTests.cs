namespace Cdo.Regression;

/// <summary>Dates, quotes and past defaults, with the faults that users of other libraries have met in them.</summary>
public class MarketTests
{
    private static readonly Deal Single = new()
    {
        ValuationDate = new(2019, 3, 22),
        Portfolio = Portfolio.Homogeneous(1, new ParSpread(50), notional: 1e7),
        Discount = DiscountCurve.Flat(0.01),
        Schedule = new TenorSchedule("5Y"),
        Products = [new Cds { RunningBp = 100 }],
    };

    private static readonly DatedSchedule FiveYears = new TenorSchedule("5Y").On(new(2019, 3, 22)).Ok();

    [Fact]
    public void Distressed_quotes_build_with_hazards_above_one()
    {
        var quotes = Spreads(("6M", 1214), ("1Y", 1769), ("2Y", 2471), ("3Y", 2816));
        var deal = Single with { Portfolio = Portfolio.Homogeneous(1, quotes, recovery: 0.6) };
        Assert.Contains(
            ((PiecewiseHazard)deal.Portfolio.Bootstrap(FiveYears, deal.Discount).Ok().Names[0].Credit).Hazards,
            point => point.Hazard > 1
        );
        Assert.All(quotes.Spreads, quote =>
            Near.Equal(
                quote.SpreadBp,
                (deal with { Schedule = new TenorSchedule(quote.Tenor) }).Prices()[0].ParSpreadBp,
                1e-8
            )
        );
    }

    [Fact]
    public void Tenors_may_come_in_any_order() =>
        Assert.Equal(
            Single
                .WithNames(name => name with { Credit = Spreads(("1Y", 40), ("2Y", 55), ("5Y", 90), ("10Y", 120)) })
                .Prices(),
            Single
                .WithNames(name => name with { Credit = Spreads(("10Y", 120), ("1Y", 40), ("2Y", 55), ("5Y", 90)) })
                .Prices()
        );

    [Theory]
    [InlineData(
        "2Y",
        100,
        "portfolio.names[0].spreads[0]",
        "100 bp at 2Y for \"Acme\"; expected a higher quote: this one needs a negative hazard"
    )]
    [InlineData("2Y", 90_000, "portfolio.names[0].spreads[0]", "at 2Y for \"Acme\"; expected a lower quote")]
    [InlineData("12M", 600, "portfolio.names[0].spreads[1].tenor", "1Y a second time for \"Acme\"")]
    [InlineData("4M", 600, "portfolio.names[0].spreads[0].tenor", "\"4M\" for \"Acme\"; expected whole quarters")]
    public void Impossible_quotes_name_the_name_and_tenor(string tenor, double spreadBp, string path, string cause) =>
        Refuses(
            Single.WithNames(name => name with { Id = "Acme", Credit = Spreads((tenor, spreadBp), ("1Y", 500)) }),
            path,
            cause
        );

    [Fact]
    public void Dates_that_cannot_hold_together_are_errors()
    {
        Refuses(
            Single with
            {
                Schedule = new MaturitySchedule(new(2019, 3, 20)),
            },
            "schedule.maturity",
            "2019-03-20, so the trade has matured"
        );
        Refuses(Single with { ValuationDate = null }, "schedule.tenor", "valuationDate");
        Refuses(Single with { Schedule = PaymentSchedule.Regular(5) }, "schedule.years", "tenor or maturity");
        Refuses(Single with { ValuationDate = DateOnly.MaxValue }, "valuationDate", "1900 to 2300");
        Refuses(
            Single with
            {
                Discount = new DiscountFactorCurve([new(new(2019, 1, 1), 0.99)]),
            },
            "discount.discountFactors[0].date",
            "after the valuationDate"
        );
        Refuses(
            Single with
            {
                Discount = new OisRateCurve([new("1Y", 0.01), new("12M", 0.02)]),
            },
            "discount.oisRates[1].tenor",
            "only once"
        );
        Refuses(
            Single with
            {
                Discount = new OisRateCurve([new("9Y", 0.01), new("10Y", 0.9)]),
            },
            "discount.oisRates[1].rate",
            "at 10Y"
        );
        Refuses(Example.Index with { Discount = new OisRateCurve([new("1Y", 0.01)]) }, "discount", "valuationDate");
        Refuses(
            Single.WithNames(name => name with { Credit = new Rated("BBB+") }),
            "portfolio.names[0].rating",
            "one of AAA, AA"
        );
    }

    [Theory]
    [InlineData(0.2, 0.0125)]
    [InlineData(0.6, 0.025)]
    public void Recovery_moves_the_hazard(double recovery, double hazard) =>
        Near.Relative(
            hazard,
            new StandardCds(FiveYears, Single.Discount, 100) { Recovery = recovery }
                .FromSpread(100)
                .Ok()
                .Hazard,
            0.015
        );

    [Theory]
    [InlineData(3, 18, 24_166.67)]
    [InlineData(3, 19, 0)]
    [InlineData(3, 20, 277.78)]
    [InlineData(6, 19, 25_555.56)]
    [InlineData(6, 20, 25_833.33)]
    [InlineData(6, 21, 0)]
    public void Accrued_around_roll_dates(int month, int day, double accrued) =>
        Near.Equal(
            accrued,
            1e7
                * (
                    Single with
                    {
                        ValuationDate = new(2009, month, day),
                        Schedule = new MaturitySchedule(new(2014, 6, 20)),
                    }
                )
                    .Prices()[0]
                    .Accrued.Value,
            0.005
        );

    [Theory]
    [InlineData("2016-03-19", Roll.SemiAnnual, "2020-12-20")]
    [InlineData("2016-03-20", Roll.SemiAnnual, "2021-06-20")]
    [InlineData("2016-06-20", Roll.SemiAnnual, "2021-06-20")]
    [InlineData("2016-06-20", Roll.Quarterly, "2021-09-20")]
    public void A_tenor_rolls(string traded, Roll roll, string maturity) =>
        Assert.Equal(Day(maturity), new TenorSchedule("5Y").On(Day(traded), new() { Roll = roll }).Ok().Maturity);

    [Fact]
    public void A_weekend_maturity_pays_on_Monday_and_holidays_move_dates()
    {
        var schedule = new MaturitySchedule(new(2010, 3, 20));
        Assert.Equal(
            new CouponPeriod(Day("2009-12-21"), Day("2010-03-21"), Day("2010-03-22"), 90 / 360.0),
            schedule.On(new(2009, 12, 23)).Ok().Periods[^1]
        );
        var dates = schedule
            .On(new(2009, 12, 23), new() { Calendar = new([Day("2009-12-25"), Day("2010-03-22")]) })
            .Ok();
        Assert.Equal(
            (Day("2009-12-24"), Day("2009-12-29"), Day("2010-03-23")),
            (dates.StepIn, dates.CashSettlement, dates.Periods[^1].Payment)
        );
    }

    [Theory]
    [InlineData(BusinessDayRule.Following, "2025-06-02")]
    [InlineData(BusinessDayRule.ModifiedFollowing, "2025-05-30")]
    [InlineData(BusinessDayRule.Preceding, "2025-05-30")]
    [InlineData(BusinessDayRule.Unadjusted, "2025-05-31")]
    public void Business_day_rules(BusinessDayRule rule, string expected) =>
        Assert.Equal(Day(expected), BusinessCalendar.Weekends.Adjust(Day("2025-05-31"), rule).Ok());

    [Theory]
    [InlineData(DayCount.Actual360, "2024-01-31", "2024-03-31", 60 / 360.0)]
    [InlineData(DayCount.Actual365Fixed, "2024-01-01", "2025-01-01", 366 / 365.0)]
    [InlineData(DayCount.Thirty360, "2024-01-31", "2024-03-31", 60 / 360.0)]
    [InlineData(DayCount.Thirty360, "2024-02-29", "2024-08-31", 182 / 360.0)]
    public void Day_counts(DayCount dayCount, string start, string end, double expected) =>
        Assert.Equal(expected, dayCount.YearFraction(Day(start), Day(end)).Ok());

    [Fact]
    public void The_buyer_of_a_tight_name_receives_the_upfront_and_the_accrued()
    {
        var price = Single.Prices()[0];
        Assert.InRange(price.FairUpfront, -0.027, -0.025);
        Near.Equal(3 * 0.01 / 360, price.Accrued.Value, 1e-15);
        Near.Equal((1e7 * price.FairUpfront) - 833.3333, price.CashAmount.Value, 1e-3);
        Near.Equal(
            0,
            (Single with { Products = [new Cds { RunningBp = 100, Upfront = price.FairUpfront }] }).Prices()[0].Value,
            1e-8
        );
    }

    [Fact]
    public void A_price_is_an_upfront()
    {
        Near.Equal(-0.0456, new StandardCds(FiveYears, Single.Discount, 500).FromPrice(104.56).Ok().Upfront, 1e-12);
        var tranche = new Tranche(0.15, 0.25) { RunningBp = 500 };
        var prices = (
            Example.Index with
            {
                Products = [tranche with { Price = 104.56 }, tranche with { Upfront = -0.0456 }],
            }
        ).Prices();
        Near.Equal(prices[1].Value, prices[0].Value, 1e-12);
    }

    [Fact]
    public void Past_defaults_move_the_strikes()
    {
        var name = Example.Index.Portfolio.Names[0];
        var deal = Example.Index with
        {
            Portfolio = new([name with { Count = 124, Notional = 0.8 }, new() { Notional = 0.8, Defaulted = true }]),
            Products = [new Tranche(0, 0.03), new Tranche(0.03, 1), new Tranche(0, 0.004), new NthToDefault(2)],
        };
        var report = deal.Price().Ok();
        Near.Equal(2.52, report.Swaps[0].OutstandingNotional, 1e-12);
        Near.Equal(99.68 - 3, report.Swaps[1].OutstandingNotional, 1e-12);
        Assert.Equal((0, WarningCode.Exhausted), (report.Swaps[2].Value, Assert.Single(report.Warnings).Code));
        Near.Equal(0.0048, deal.Loss().Ok().Results[0].Loss, 1e-15);

        // The same trades, written afresh on the 124 survivors.
        var fresh = deal with
        {
            Portfolio = new([deal.Portfolio.Names[0]]),
            Products = [.. Example.Tranches(0, 2.52 / 99.2, 1), new NthToDefault(1)],
        };
        Near.Spreads(fresh.Prices(), report.Swaps.Where((_, i) => i != 2));
        var legs = deal
            .Portfolio.Losses(new Gaussian(0.3), deal.Schedule)
            .Bind(losses => losses.Legs(new Tranche(0, 0.03), deal.Discount))
            .Ok();
        Near.Equal(fresh.Prices()[0].ParSpreadBp, legs.ParSpreadBp, 0.002);
    }

    [Fact]
    public void Ratings_and_probabilities_give_their_own_default_probability()
    {
        static double Defaults(Credit credit, double years, RatingTable ratings = null) =>
            (
                Example.Index with
                {
                    Portfolio = Portfolio.Homogeneous(1, credit, 0),
                    Schedule = PaymentSchedule.Regular(years),
                    Ratings = ratings,
                    Products = [new Cds()],
                }
            )
                .Prices()[0]
                .ExpectedLoss;

        // Neier (2009), below table 3.2: 8.34% for BBB over 30 years.
        Near.Equal(0.0834, Defaults(new Rated("bbb"), 30), 5e-5);
        Near.Equal(0.002, Defaults(new Rated("Baa1"), 1, new([new("Baa1", 0.002)])), 1e-15);
        Near.Equal(0.3, Defaults(new HorizonProbability(0.3) { HorizonYears = 7 }, 7), 1e-15);
        Near.Equal(1, Defaults(new HorizonProbability(1), 1), 1e-15);
    }

    [Fact]
    public void Libor_quotes_of_21_May_2009_give_the_curve_behind_Markits_upfronts()
    {
        static ValueArray<TenorRate> Rates(string tenors, params double[] rates) =>
            [.. tenors.Split(' ').Zip(rates, (tenor, rate) => new TenorRate(tenor, rate))];
        var curve = new SwapRateCurve(
            Rates(
                "2Y 3Y 4Y 5Y 6Y 7Y 8Y 9Y 10Y",
                0.011907,
                0.01699,
                0.021198,
                0.02444,
                0.026937,
                0.028967,
                0.030504,
                0.031719,
                0.03279
            )
        )
        {
            Deposits = Rates("1M 2M 3M 6M 9M 12M", 0.003081, 0.005525, 0.007163, 0.012413, 0.014, 0.015488),
        };
        var deal = DealJson.Parse(ReferenceTests.Load("market/isda-cds.json").Cases[0].Deal.GetRawText()).Ok();
        Assert.All(((DiscountFactorCurve)deal.Discount).DiscountFactors.Take(15), point =>
            Near.Equal(point.Value, curve.Factor(deal.ValuationDate.Value, point.Date).Ok(), 1e-10)
        );
    }

    [Fact]
    public void Overnight_swaps_at_negative_rates_are_worth_par()
    {
        var curve = new OisRateCurve([new("2Y", -0.004), new("6M", -0.006)]);
        double Factor(string date) =>
            curve.Factor(Day("2021-04-14"), Day(date)).Ok() / curve.Factor(Day("2021-04-14"), Day("2021-04-16")).Ok();
        Near.Equal(1 / (1 - (0.006 * 185 / 360)), Factor("2021-10-18"), 1e-13);
        Near.Equal(
            1,
            (-0.004 * ((367 * Factor("2022-04-18")) + (364 * Factor("2023-04-17"))) / 360) + Factor("2023-04-17"),
            1e-13
        );
        Near.Equal(
            Math.Exp(0.005 * 731 / 365),
            new ZeroCurve([new TenorRate("2Y", -0.005)]).Factor(Day("2023-04-14"), Day("2025-04-14")).Ok(),
            1e-15
        );
    }

    [Fact]
    public void A_preset_names_a_capital_structure()
    {
        var text = BadInputTests.Good.Replace(
            "[{ \"type\": \"tranche\", \"attach\": 0, \"detach\": 0.1 }]",
            "\"cdxHy\"",
            StringComparison.Ordinal
        );
        Assert.Equal(
            [(0.15, 500), (0.25, 500), (0.35, 500), (1, 500)],
            DealJson.Parse(text).Ok().Products.Cast<Tranche>().Select(t => (t.Detach, t.RunningBp))
        );
        BadInputTests.Refuses(text.Replace("cdxHy", "cdxHi", StringComparison.Ordinal), "products", "did you mean");
    }

    private static DateOnly Day(string text) => DateOnly.ParseExact(text, "yyyy-MM-dd");

    private static SpreadCurve Spreads(params (string Tenor, double Bp)[] quotes) =>
        new([.. quotes.Select(quote => new SpreadPoint(quote.Tenor, quote.Bp))]);

    private static void Refuses(Deal deal, string path, string cause)
    {
        var fault = Assert.Single(deal.Price().Refused());
        Assert.Equal(path, fault.Path);
        Assert.Contains(cause, fault.Message, StringComparison.Ordinal);
    }
}
