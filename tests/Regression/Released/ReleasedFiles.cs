using System.Text.Json.Nodes;

namespace Cdo.Regression;

/// <summary>The files that users of release 1.0 have stored. Data/released-1.0/README.md says what they are.</summary>
internal static class ReleasedFiles
{
    private const string Folder = "tests/Regression/Data/released-1.0";

    public static string PathTo(string file) => Repository.PathTo($"{Folder}/{file}");

    public static string ReadText(string file) => File.ReadAllText(PathTo(file));

    public static Deal ReadDeal(string fileName) => DealJson.Parse(ReadText($"examples/{fileName}")).Ok();

    public static Model ReadModel(string fileName) => DealJson.ParseModel(ReadText($"models/{fileName}")).Ok();

    public static string[] ListJsonFiles(string subfolder) =>
        Repository.ListFileNames($"{Folder}/{subfolder}", "*.json");

    /// <summary>
    /// Every key and value that was stored is in the same place in what was written back, and every list has its old
    /// length. What was written may have more keys, since the writer spells out defaults.
    /// </summary>
    public static void AssertNothingIsLost(JsonNode stored, JsonNode written)
    {
        Assert.True(written is not null, $"{stored.GetPath()} is lost");
        switch (stored)
        {
            case JsonObject members:
                foreach (var (key, value) in members)
                    AssertNothingIsLost(value, Assert.IsType<JsonObject>(written)[key]);
                break;
            case JsonArray items:
                Assert.Equal(items.Count, Assert.IsType<JsonArray>(written).Count);
                for (var i = 0; i < items.Count; i++)
                    AssertNothingIsLost(items[i], written[i]);
                break;
            default:
                Assert.True(AreSameScalar(stored, written), $"{stored.GetPath()} was {stored}, and is {written}");
                break;
        }
    }

    /// <summary>A number may be spelt another way, as 0.616 for 0.6160, but must be the same double.</summary>
    private static bool AreSameScalar(JsonNode stored, JsonNode written) =>
        stored.IsNumber() && written.IsNumber()
            ? (double)stored == (double)written
            : JsonNode.DeepEquals(stored, written);
}
