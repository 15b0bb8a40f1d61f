using System.Text.Json.Nodes;

namespace Cdo.Regression;

/// <summary>The mutants can reach only what the seeds use, so the seeds must use everything.</summary>
public class SeedDealTests
{
    [Fact]
    public void The_seeds_price() => Assert.All(SeedDeals.Texts, json => DealJson.Parse(json).Ok().Price().Ok());

    [Fact]
    public void The_seeds_use_every_key_and_type()
    {
        var schema = JsonNode.Parse(DealJson.Schema());
        var subschemas = schema.Descendants().Prepend(schema).OfType<JsonObject>();
        var declaredWords = subschemas.SelectMany(ListKeysAndTypeNames).ToArray();

        var usedWords = SeedDeals.Texts.SelectMany(json => json.Split('"'));

        Assert.NotEmpty(declaredWords);
        Assert.Empty(declaredWords.Except(usedWords));
    }

    /// <summary>The keys that a schema allows an object, and the values that it allows the key "type".</summary>
    private static IEnumerable<string> ListKeysAndTypeNames(JsonObject schema)
    {
        if (schema["properties"] is not JsonObject properties)
            return [];

        var keys = properties.Select(property => property.Key);
        var typeNames = properties["type"]?["enum"] as JsonArray ?? [];
        return keys.Concat(typeNames.Select(typeName => (string)typeName));
    }
}
