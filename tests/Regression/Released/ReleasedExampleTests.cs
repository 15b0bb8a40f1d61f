using System.Text.Json.Nodes;

namespace Cdo.Regression;

/// <summary>The deals, the study and the sheet that came with release 1.0 still open whole, and can be used.</summary>
public class ReleasedExampleTests
{
    private const string StudyFile = "study.json";
    private const string SheetPath = "examples/names.csv";

    /// <summary>The one deal with no model.</summary>
    private const string QuotesFile = "itraxx-2008.json";

    /// <summary>These tests ask whether a deal can be priced, not for its price.</summary>
    private const int FewPaths = 200;

    private static readonly string[] DealFiles = [.. ReleasedFiles.ListJsonFiles("examples").Except([StudyFile])];

    public static TheoryData<string> Deals => [.. DealFiles];

    public static TheoryData<string> DealsWithModels => [.. DealFiles.Except([QuotesFile])];

    [Theory]
    [MemberData(nameof(Deals))]
    public void A_deal_opens_whole(string fileName)
    {
        var stored = JsonTree.Parse(ReleasedFiles.ReadText($"examples/{fileName}"));
        ExpandPresets(stored);

        var deal = ReleasedFiles.ReadDeal(fileName);
        var written = DealJson.Write(deal).Ok();

        ReleasedFiles.AssertNothingIsLost(stored, JsonNode.Parse(written));
        Assert.Equal(deal, DealJson.Parse(written).Ok());
    }

    [Theory]
    [MemberData(nameof(DealsWithModels))]
    public void A_deal_prices(string fileName)
    {
        var deal = ReleasedFiles.ReadDeal(fileName);
        if (deal.Method is MonteCarlo simulation)
            deal = deal with { Method = simulation with { Paths = FewPaths } };

        var report = deal.Price().Ok();

        // The writer refuses a figure that is not finite.
        Assert.Equal(deal.Products.Count, report.Results.Count);
        DealJson.Write(report).Ok();
    }

    [Fact]
    public void The_quotes_calibrate_to_the_curve_that_the_release_found()
    {
        var released = (BaseCorrelation)ReleasedFiles.ReadModel("calibrated-base-correlation.json");

        var report = ReleasedFiles.ReadDeal(QuotesFile).Calibrate().Ok();

        Assert.True(report.Complete);
        Assert.Equal(released.Points.Count, report.Results.Count);
        foreach (var (point, result) in Enumerable.Zip(released.Points, report.Results))
            Near.Equal(point.Correlation, result.BaseCorrelation.Value, 1e-5);
    }

    [Fact]
    public void The_study_opens_whole()
    {
        var stored = ReleasedFiles.ReadText($"examples/{StudyFile}");

        var written = DealJson.Write(DealJson.ParseStudy(stored).Ok()).Ok();

        ReleasedFiles.AssertNothingIsLost(JsonTree.Parse(stored), JsonNode.Parse(written));
    }

    [Fact]
    public void The_study_compares_its_models()
    {
        var study = DealJson.ParseStudy(ReleasedFiles.ReadText($"examples/{StudyFile}")).Ok();

        // The search for each model's shape is what takes the time.
        var withGivenShapes = study with { FitShapes = false };
        var report = withGivenShapes.Compare().Ok();

        Assert.Equal(study.Models.Count, report.Results.Count);
    }

    [Fact]
    public void The_sheet_gives_each_names_label_notional_recovery_and_quotes()
    {
        var twin = Example.Index with { Portfolio = CreateNamesOfSheet(), Products = [new Cds { RunningBp = 100 }] };

        AssertSheetMatchesTwin(twin, "risk", "-", "--measures", "cs01ByTenor,jumpToDefault", "-f", "csv");
    }

    [Fact]
    public void The_sheet_gives_each_names_sector()
    {
        var twin = Example.Index with
        {
            Portfolio = CreateNamesOfSheet(),
            Model = new SectorCopula(InterSector: 0.2, IntraSector: 0.8),
            Method = new MonteCarlo { Paths = FewPaths },
        };

        AssertSheetMatchesTwin(twin, "price", "-", "-f", "csv");
    }

    [Fact]
    public void The_sheet_prices_by_the_command_of_the_released_readme()
    {
        var path = ReleasedFiles.PathTo(SheetPath);

        var run = CdoTool.Run("price", path, "--tranches", "0,3,7,15,100", "--correlation", "0.3", "-f", "json");

        Assert.Equal(ExitStatus.Success, run.ExitCode);
        Assert.Equal(4, run.Json.GetProperty("results").GetArrayLength());
    }

    /// <summary>The tool's output is the same when the twin's portfolio is replaced by the sheet.</summary>
    private static void AssertSheetMatchesTwin(Deal twin, params string[] arguments)
    {
        var deal = JsonNode.Parse(DealJson.Write(twin).Ok());
        deal["portfolio"] = new JsonObject { ["file"] = ReleasedFiles.PathTo(SheetPath) };

        var run = CdoTool.RunOn(deal.ToJsonString(), arguments);

        Assert.True(run.ExitCode == ExitStatus.Success, run.Error);
        Assert.DoesNotContain("Unused", run.Error);
        Assert.Equal(CdoTool.RunOn(twin, arguments).Output, run.Output);
    }

    /// <summary>The rows of names.csv.</summary>
    private static Portfolio CreateNamesOfSheet() =>
        new([
            CreateName("Alder Bank", "banks", 10e6, 0.4, [new("3Y", 45), new("5Y", 62)]),
            CreateName("Birch Energy", "energy", 10e6, 0.35, [new("3Y", 110), new("5Y", 145)]),
            CreateName("Cedar Retail", "retail", 5e6, 0.4, [new("3Y", 180), new("5Y", 230)]),
            CreateName("Damson Mutual", "banks", 15e6, 0.4, [new("3Y", 38), new("5Y", 55)]),
            CreateName("Elm Pipelines", "energy", 10e6, 0.3, [new("5Y", 120)]),
            CreateName("Fir Stores", "retail", 10e6, 0.4, [new("3Y", 260), new("5Y", 310)]),
            CreateName("Gorse Telecom", "telecoms", 5e6, 0.4, [new("3Y", 85), new("5Y", 110)]),
            CreateName("Hazel Mobile", "telecoms", 15e6, 0.4, [new("3Y", 70), new("5Y", 95)]),
        ]);

    private static Obligor CreateName(
        string id,
        string sector,
        double notional,
        double recovery,
        ValueArray<SpreadPoint> spreads
    ) =>
        new()
        {
            Id = id,
            Sector = sector,
            Notional = notional,
            Recovery = recovery,
            Credit = new SpreadCurve(spreads),
        };

    /// <summary>The writer spells out a preset, so each name is replaced by what it meant in release 1.0.</summary>
    private static void ExpandPresets(JsonNode deal)
    {
        var presets = JsonTree.Parse(ReleasedFiles.ReadText("presets.json"));
        foreach (var value in deal.Descendants().Where(JsonTree.IsString).ToArray())
        {
            if (value.Parent is JsonObject && presets[value.GetPropertyName()] is { } meanings)
                value.ReplaceWith(meanings[(string)value].DeepClone());
        }
    }
}
