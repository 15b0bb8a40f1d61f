using System.Text.Json.Nodes;

namespace Cdo.Regression;

/// <summary><c>cdo book</c> prices deals in parallel, keeps their order, and goes on past a bad one.</summary>
public class BookCommandTests
{
    private const int DealCount = 150;
    private const int BrokenIndex = 70;

    /// <summary>Each has its own correlation, so that its spread shows its place.</summary>
    private static readonly Deal[] Deals =
    [
        .. Enumerable.Range(0, DealCount).Select(k => Example.Index with { Model = new Gaussian(k / 200.0) }),
    ];

    private static readonly string[] Lines = [.. Enumerable.Range(0, DealCount).Select(WriteLine)];

    private static readonly double?[] EquitySpreadsBp = [.. Enumerable.Range(0, DealCount).Select(PriceEquity)];

    [Fact]
    public void A_book_of_lines_keeps_its_order_and_prices_around_a_bad_deal()
    {
        var run = CdoTool.RunOn(string.Join("\r\n", Lines), "book", "-", "-f", "json");

        AssertPricedInOrder(run);
    }

    [Fact]
    public void A_book_of_files_keeps_the_order_of_their_names_and_prices_around_a_bad_deal()
    {
        using var scratch = new ScratchFolder();
        foreach (var (k, line) in Lines.Index())
            scratch.WriteFile($"{k:000}.json", line);

        var run = CdoTool.Run("book", scratch.FullName, "-f", "json");

        AssertPricedInOrder(run);
    }

    private static string WriteLine(int index)
    {
        if (index == BrokenIndex)
            return "{ broken";

        var indented = DealJson.Write(Deals[index]).Ok();
        return JsonNode.Parse(indented).ToJsonString();
    }

    private static double? PriceEquity(int index) => index == BrokenIndex ? null : Deals[index].Prices()[0].ParSpreadBp;

    private static void AssertPricedInOrder(ToolRun run)
    {
        var reports = run.Output.TrimEnd().Split('\n').Select(line => JsonNode.Parse(line)).ToArray();

        Assert.Equal(ExitStatus.NoAnswer, run.ExitCode);
        Assert.Contains("well-formed JSON", (string)reports[BrokenIndex]["error"]);
        Assert.Equal(EquitySpreadsBp, reports.Select(report => (double?)report["results"]?[0]["parSpreadBp"]));
    }
}
