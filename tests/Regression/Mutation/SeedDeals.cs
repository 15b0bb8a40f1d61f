using System.Text.Json.Nodes;

namespace Cdo.Regression;

/// <summary>Small valid deals that between them use every key of the format.</summary>
internal static class SeedDeals
{
    private static readonly JsonNode[] Deals =
    [
        .. JsonTree.Parse(Repository.ReadText("tests/Regression/Data/seed-deals.json")).AsArray(),
    ];

    private static readonly ILookup<string, JsonNode> ValuesByRole = Deals
        .SelectMany(deal => deal.Descendants())
        .ToLookup(GetRole);

    public static int Count => Deals.Length;

    public static IEnumerable<string> Texts => Deals.Select(deal => deal.ToJsonString());

    /// <summary>A seed that the caller may change.</summary>
    public static JsonNode Copy(int index) => Deals[index].DeepClone();

    /// <summary>The letters of a value's path, without its indices: every name's hazard has the same role.</summary>
    public static string GetRole(JsonNode value) => string.Concat(value.GetPath().Where(char.IsLetter));

    /// <summary>Every value that has this role in some seed. They are shared, so clone one before using it.</summary>
    public static JsonNode[] FindValues(string role) => [.. ValuesByRole[role]];

    /// <summary>Each seed, as it is and simulated, with each of its numbers in turn replaced by this text.</summary>
    public static IEnumerable<string> ReplaceEachNumber(string numberText)
    {
        for (var i = 0; i < Count; i++)
        {
            var simulated = Copy(i);
            simulated["method"] = new JsonObject { ["type"] = "monteCarlo", ["paths"] = 128 };

            foreach (var json in ReplaceEachNumber(Copy(i), numberText))
                yield return json;

            foreach (var json in ReplaceEachNumber(simulated, numberText))
                yield return json;
        }
    }

    private static IEnumerable<string> ReplaceEachNumber(JsonNode deal, string numberText)
    {
        // The text goes in after the deal is written, so that the writer cannot respell it.
        const string Placeholder = "?";
        var numberCount = deal.Descendants().Count(JsonTree.IsNumber);
        for (var i = 0; i < numberCount; i++)
        {
            var copy = deal.DeepClone();
            copy.Descendants().Where(JsonTree.IsNumber).ElementAt(i).ReplaceWith(Placeholder);
            yield return copy.ToJsonString().Replace($"\"{Placeholder}\"", numberText);
        }
    }
}
