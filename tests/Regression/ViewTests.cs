using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Cdo.Regression;

/// <summary>Sweeps, books, reports and starting deals.</summary>
public sealed class ViewTests : IDisposable
{
    private const string Hostile = "=1+1 [red] </text><script>x^{2}";

    private static readonly Deal Named = Example.Index with
    {
        Portfolio = new([
            new()
            {
                Id = Hostile,
                Count = 20,
                Credit = CreditCurve.Flat(0.02),
            },
        ]),
        Products =
        [
            new Tranche(0, 0.1) { Id = Hostile, RunningBp = 1500 },
            new Tranche(0.1, 0.2) { RunningBp = 200 },
            new CashflowCdo([new(15) { Id = Hostile, Coupon = 0.05 }]),
        ],
        Method = new MonteCarlo { Paths = 500 },
    };

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_sweep_gives_the_price_at_each_point()
    {
        var rows = CdoTool
            .RunOn(
                Example.Index,
                "sweep",
                "-",
                "--vary",
                "correlation=0.1:0.3:0.1",
                "--vary",
                "recovery=20%,0.5",
                "--show",
                "expectedLoss",
                "-f",
                "json"
            )
            .Json.GetProperty("results");
        var prices = (
            Example.Index.WithNames(name => name with { Recovery = 0.2 }) with
            {
                Model = new Gaussian(0.3),
            }
        ).Prices();
        Assert.Equal(6 * prices.Count, rows.GetArrayLength());
        Assert.Equal(prices[1].ExpectedLoss, rows[(4 * prices.Count) + 1].GetProperty("expectedLoss").GetDouble());
    }

    [Theory]
    [InlineData(1, "correlation=0.5,2", "parSpreadBp")]
    [InlineData(2, "corelation=0.5", "parSpreadBp")]
    [InlineData(2, "products.99.attach=0.5", "parSpreadBp")]
    [InlineData(2, "correlation=0:1:0", "parSpreadBp")]
    [InlineData(2, "correlation=0.5", "nonsense")]
    public void A_bad_sweep_says_so(int exit, string vary, string show) =>
        Assert.Equal(exit, CdoTool.RunOn(Example.Index, "sweep", "-", "--vary", vary, "--show", show).ExitCode);

    [Fact]
    public void A_book_keeps_its_order_and_prices_around_a_bad_deal()
    {
        Deal[] deals =
        [
            .. Enumerable.Range(0, 150).Select(k => Example.Index with { Model = new Gaussian(k / 200.0) }),
        ];
        string[] lines =
        [
            .. deals.Select(
                (deal, k) => k == 70 ? "{ broken" : JsonNode.Parse(DealJson.Write(deal).Ok()).ToJsonString()
            ),
        ];
        foreach (var (k, line) in lines.Index())
            scratch.WriteFile($"{k:000}.json", line);
        foreach (
            var run in (ToolRun[])
                [
                    CdoTool.RunOn(string.Join("\r\n", lines), "book", "-", "-f", "json"),
                    CdoTool.Run("book", scratch.FullName, "-f", "json"),
                ]
        )
        {
            var results = run.Output.TrimEnd().Split('\n').Select(line => JsonNode.Parse(line)).ToArray();
            Assert.Equal(1, run.ExitCode);
            Assert.Contains("well-formed JSON", (string)results[70]["error"], StringComparison.Ordinal);
            Assert.Equal(
                deals.Select((deal, k) => k == 70 ? null : (double?)deal.Prices()[0].ParSpreadBp),
                results.Select(result => (double?)result["results"]?[0]["parSpreadBp"])
            );
        }
    }

    [Fact]
    public void Names_stay_text_everywhere()
    {
        var (deal, chart) = (
            scratch.WriteFile("deal.json", DealJson.Write(Named).Ok()),
            Path.Combine(scratch.FullName, "chart.svg")
        );
        var page = CdoTool.Run("report", deal).Output;
        Assert.Equal(5, Regex.Count(page, "<svg "));
        Assert.DoesNotContain("<script", page, StringComparison.Ordinal);
        Assert.DoesNotContain("Not shown", page, StringComparison.Ordinal);
        Assert.Contains("<td>=1+1 [red] &lt;/text&gt;&lt;script&gt;", page, StringComparison.Ordinal);

        Assert.Contains(
            Hostile,
            CdoTool.Run("sweep", deal, "--vary", "correlation=0.1,0.2", "--svg", chart).Output,
            StringComparison.Ordinal
        );
        Assert.Contains(XDocument.Load(chart).Descendants(), element =>
            element.Name.LocalName == "text"
            && element.Value.Contains("[red] </text><script>", StringComparison.Ordinal)
        );
        Assert.All(
            [
                CdoTool.Run("sweep", deal, "--vary", "correlation=0.1", "-f", "csv"),
                CdoTool.Run("book", scratch.FullName),
            ],
            run => Assert.Contains($",'{Hostile},", run.Output, StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("report", "--output")]
    [InlineData("loss", "--svg")]
    public void A_failed_run_leaves_the_output_file_as_it_was(string command, string option)
    {
        var file = scratch.WriteFile("out", "before");
        Assert.Equal(
            2,
            CdoTool
                .RunOn(
                    Example.Index with
                    {
                        Model = null,
                        Products = Example.Tranches(0, 0.1),
                    },
                    command,
                    "-",
                    option,
                    file
                )
                .ExitCode
        );
        Assert.Equal("before", File.ReadAllText(file));

        Assert.Equal(0, CdoTool.RunOn(Example.Index, command, "-", option, file).ExitCode);
        Assert.Contains("Probability, %", File.ReadAllText(file), StringComparison.Ordinal);
        Assert.Equal([file], Directory.GetFiles(scratch.FullName));
    }

    [Theory]
    [InlineData("tranches")]
    [InlineData("dated")]
    [InlineData("basket")]
    [InlineData("loans")]
    [InlineData("calibration")]
    [InlineData("bespoke")]
    [InlineData("squared")]
    [InlineData("clo")]
    [InlineData("mortgages")]
    [InlineData("study")]
    public void Each_starting_deal_runs_the_command_in_its_first_line(string kind)
    {
        var text = CdoTool.Run("new", kind).Output;
        Assert.Equal(
            0,
            CdoTool
                .RunOn(
                    text,
                    [
                        .. text.Split('\n')[0]
                            .Split("cdo ")[1]
                            .Split(' ')
                            .Select(word => word == "deal.json" ? "-" : word),
                    ]
                )
                .ExitCode
        );
    }

    [Fact]
    public void The_schema_knows_every_key_of_the_examples()
    {
        static IEnumerable<string> Keys(JsonNode node) =>
            node is JsonObject members
                ? members.SelectMany(member => Keys(member.Value).Append(member.Key))
                : (node as JsonArray ?? []).SelectMany(Keys);
        var known = Keys(JsonNode.Parse(CdoTool.Run("schema").Output)).ToHashSet();
        var deals = Directory
            .GetFiles(Path.Combine(Example.Root, "examples"), "*.json")
            .Where(file => Path.GetFileName(file) != "study.json");
        Assert.All(
            deals.SelectMany(file =>
                Keys(
                    JsonNode.Parse(
                        File.ReadAllText(file),
                        documentOptions: new()
                        {
                            CommentHandling = JsonCommentHandling.Skip,
                            AllowTrailingCommas = true,
                        }
                    )
                )
            ),
            key => Assert.Contains(key, known)
        );
    }
}
