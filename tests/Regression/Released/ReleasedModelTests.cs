using System.Text.Json.Nodes;

namespace Cdo.Regression;

/// <summary>The models that release 1.0 wrote still open whole, and price.</summary>
public class ReleasedModelTests
{
    public static TheoryData<string> Models => [.. ReleasedFiles.ListJsonFiles("models")];

    [Theory]
    [MemberData(nameof(Models))]
    public void A_model_opens_whole(string fileName)
    {
        var stored = ReleasedFiles.ReadText($"models/{fileName}");

        var written = DealJson.Write(DealJson.ParseModel(stored).Ok()).Ok();

        ReleasedFiles.AssertNothingIsLost(JsonNode.Parse(stored), JsonNode.Parse(written));
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void A_model_prices_a_deal(string fileName)
    {
        var deal = CreateDealFor(ReleasedFiles.ReadModel(fileName));

        var equity = deal.Prices()[0];

        // One default wipes the tranche out, and each of the three names has a hazard of a few percent.
        Assert.InRange(equity.ParSpreadBp, 100, 3000);
    }

    /// <summary>The surface's three-year quotes were made up, so only its five-year ones are here.</summary>
    [Theory]
    [InlineData("calibrated-base-correlation.json", 5)]
    [InlineData("calibrated-at-the-money.json", 5)]
    [InlineData("calibrated-loss-proportion.json", 5)]
    [InlineData("calibrated-surface.json", 5)]
    [InlineData("calibrated-nig-correlation.json", 1)]
    public void A_calibrated_model_reprices_the_quotes_that_it_was_fitted_to(string fileName, int quotesFitted)
    {
        var index = ReleasedFiles.ReadDeal("itraxx-2008.json");
        var deal = index with
        {
            Model = ReleasedFiles.ReadModel(fileName),
            Products = [.. index.Products.Take(quotesFitted)],
        };

        Assert.All(deal.Prices(), price => Near.Equal(0, price.Value / price.Notional, 2e-6));
    }

    /// <summary>Three names, as the stored matrices have, each in a sector.</summary>
    private static Deal CreateDealFor(Model model)
    {
        // The affine model supplies its names' credit.
        var name = new Obligor { Credit = model is Affine ? null : new ParSpread(200), Sector = "x" };
        var needsSimulation = model is MatrixModel or Affine or MeixnerStructural;
        return Example.Index with
        {
            Portfolio = new([name, name, name with { Sector = "y" }]),
            Schedule = PaymentSchedule.Regular(2, 1),
            Model = model,
            Method = needsSimulation ? new MonteCarlo { Paths = 500 } : new Recursion(),
            Products = [new Tranche(0, 0.15)],
        };
    }
}
