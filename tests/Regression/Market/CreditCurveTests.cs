namespace Cdo.Regression;

/// <summary>Credit curves from quotes, ratings and probabilities, with faults met in other libraries.</summary>
public class CreditCurveTests
{
    [Fact]
    public void Distressed_quotes_build_with_hazards_above_one()
    {
        var quotes = new SpreadCurve([new("6M", 1214), new("1Y", 1769), new("2Y", 2471), new("3Y", 2816)]);
        var deal = DatedCds.Deal with { Portfolio = Portfolio.Homogeneous(1, quotes, recovery: 0.6) };

        var bootstrapped = deal.Portfolio.Bootstrap(DatedCds.Dates, deal.Discount).Ok();

        var curve = (PiecewiseHazard)bootstrapped.Names[0].Credit;
        Assert.Contains(curve.Hazards, point => point.Hazard > 1);
        Assert.All(quotes.Spreads, quote =>
        {
            var quotedCds = deal with { Schedule = new TenorSchedule(quote.Tenor) };
            Near.Equal(quote.SpreadBp, quotedCds.Prices()[0].ParSpreadBp, 1e-8);
        });
    }

    [Fact]
    public void Tenors_may_come_in_any_order()
    {
        var byMaturity = new SpreadCurve([new("1Y", 40), new("2Y", 55), new("5Y", 90), new("10Y", 120)]);
        var alphabetical = new SpreadCurve([new("10Y", 120), new("1Y", 40), new("2Y", 55), new("5Y", 90)]);

        Assert.Equal(DatedCds.WithCredit(byMaturity).Prices(), DatedCds.WithCredit(alphabetical).Prices());
    }

    /// <summary>Each quote stands before a one-year quote of 500 bp.</summary>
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
    public void Impossible_quotes_name_the_name_and_tenor(string tenor, double spreadBp, string path, string cause)
    {
        var quotes = new SpreadCurve([new(tenor, spreadBp), new("1Y", 500)]);
        var deal = DatedCds.Deal.WithNames(name => name with { Id = "Acme", Credit = quotes });

        Refusal.AssertFromLibrary(deal, path, cause);
    }

    [Fact]
    public void An_unknown_rating_is_refused_with_the_known_ones() =>
        Refusal.AssertFromLibrary(
            DatedCds.WithCredit(new Rated("BBB+")),
            "portfolio.names[0].rating",
            "one of AAA, AA"
        );

    [Fact]
    public void A_rating_of_the_standard_table_is_read_in_either_case()
    {
        var probability = DefaultProbability(new Rated("bbb"), years: 30);

        // Neier (2009), below table 3.2: 8.34% for BBB over 30 years.
        Near.Equal(0.0834, probability, 5e-5);
    }

    [Fact]
    public void A_rating_of_the_deals_own_table_has_its_one_year_probability()
    {
        var table = new RatingTable([new("Baa1", 0.002)]);

        Near.Equal(0.002, DefaultProbability(new Rated("Baa1"), years: 1, table), 1e-15);
    }

    [Fact]
    public void A_stated_probability_holds_at_its_horizon()
    {
        var inSevenYears = new HorizonProbability(0.3) { HorizonYears = 7 };
        var certainInOneYear = new HorizonProbability(1);

        Near.Equal(0.3, DefaultProbability(inSevenYears, years: 7), 1e-15);
        Near.Equal(1, DefaultProbability(certainInOneYear, years: 1), 1e-15);
    }

    /// <summary>With no recovery, a CDS's expected loss is the probability of default.</summary>
    private static double DefaultProbability(Credit credit, double years, RatingTable ratings = null)
    {
        var deal = Example.Index with
        {
            Portfolio = Portfolio.Homogeneous(1, credit, recovery: 0),
            Schedule = PaymentSchedule.Regular(years),
            Ratings = ratings,
            Products = [new Cds()],
        };
        return deal.Prices()[0].ExpectedLoss;
    }
}
