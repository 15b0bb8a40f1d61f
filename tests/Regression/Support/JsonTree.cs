using System.Text.Json;
using System.Text.Json.Nodes;

namespace Cdo.Regression;

/// <summary>Reads and walks JSON without the library's help.</summary>
internal static class JsonTree
{
    private static readonly JsonDocumentOptions DealFileSyntax = new()
    {
        CommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
    };

    /// <summary>Allows comments and trailing commas, as a deal file does.</summary>
    public static JsonNode Parse(string text) => JsonNode.Parse(text, documentOptions: DealFileSyntax);

    /// <summary>Every value under a node except nulls, in the order of the text.</summary>
    public static IEnumerable<JsonNode> Descendants(this JsonNode node) =>
        node.Children().Where(child => child is not null).SelectMany(child => child.Descendants().Prepend(child));

    /// <summary>The keys of every object at or under a node.</summary>
    public static IEnumerable<string> AllKeys(this JsonNode node)
    {
        var objects = node.Descendants().Prepend(node).OfType<JsonObject>();
        return objects.SelectMany(members => members.Select(member => member.Key));
    }

    public static bool IsNumber(this JsonNode node) => node.GetValueKind() == JsonValueKind.Number;

    public static bool IsString(this JsonNode node) => node.GetValueKind() == JsonValueKind.String;

    private static IEnumerable<JsonNode> Children(this JsonNode node) =>
        node switch
        {
            JsonObject members => members.Select(member => member.Value),
            JsonArray items => items,
            _ => [],
        };
}
