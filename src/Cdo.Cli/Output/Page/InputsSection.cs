using System.Text.Json.Nodes;

namespace Cdo.Cli.Output;

/// <summary>The part of a page that records its deal: the deal's JSON, put into lines of words.</summary>
internal static class InputsSection
{
    // These keep the page small and readable, however large the deal.
    private const int MostPortfolioRows = 500;
    private const int MostListItems = 200;
    private const int MostLineCharacters = 600;

    /// <summary>The deal must be valid.</summary>
    public static string Render(Deal deal)
    {
        var root = JsonNode.Parse(DealJson.Write(deal).ThrowIfFail())!.AsObject();
        var portfolio =
            $"portfolio: {deal.Portfolio.NameCount:N0} names, of notional {Show.Money(deal.Portfolio.Notional)}";
        var settings =
            from member in root
            where member.Key is not ("portfolio" or "version" or "products")
            select $"{member.Key}: {DescribeInLine(member.Value)}";
        var products = root["products"]!.AsArray().Select(product => $"product: {DescribeInLine(product)}");

        var overview = Html.BulletList([portfolio, .. settings, .. products]);
        return overview + RenderPortfolioRows(root["portfolio"]!["names"]!.AsArray());
    }

    private static string RenderPortfolioRows(JsonArray rows)
    {
        var extent = rows.Count > MostPortfolioRows ? $"The first {MostPortfolioRows} rows" : "The rows";
        var lines = rows.Take(MostPortfolioRows).Select(DescribeInLine);
        return Html.Details($"{extent} of the portfolio", Html.BulletList(lines));
    }

    private static string DescribeInLine(JsonNode? node)
    {
        var text = Describe(node);
        return text.Length > MostLineCharacters ? text[..MostLineCharacters] + "..." : text;
    }

    /// <summary>JSON without its punctuation, such as "gaussian, correlation 0.3".</summary>
    private static string Describe(JsonNode? node) =>
        node switch
        {
            JsonObject members => string.Join(", ", members.Select(member => DescribeMember(member.Key, member.Value))),
            JsonArray { Count: 0 } => "none",
            JsonArray items => string.Join("; ", items.Take(MostListItems).Select(Describe)),
            _ => $"{node}",
        };

    private static string DescribeMember(string key, JsonNode? value)
    {
        var description = Describe(value);
        if (key == "type")
            return description;
        return value is JsonValue ? $"{key} {description}" : $"{key} ({description})";
    }
}
