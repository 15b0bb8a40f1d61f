using System.Text.Json;

namespace Cdo.Functional.Deals;

/// <summary>JSON as text, before the format gives it a meaning. The parser's exceptions become values here.</summary>
internal static class JsonSyntax
{
    private const char ByteOrderMark = '\uFEFF';

    /// <summary>Deals are written by hand, so they may have comments and trailing commas.</summary>
    private static readonly JsonDocumentOptions Options = new()
    {
        MaxDepth = Limits.JsonDepth,
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    /// <summary>JSON can escape half of a surrogate pair, which is no text. The parser lets that pass.</summary>
    public static Fault BadEscape => Malformed("an escape that is not valid Unicode");

    /// <summary>The parsed text, which the caller must dispose of, or its first error of syntax.</summary>
    public static Fin<JsonDocument> ParseDocument(string text)
    {
        try
        {
            return JsonDocument.Parse(text.TrimStart(ByteOrderMark), Options);
        }
        catch (JsonException error)
        {
            return Malformed(DescribeError(error));
        }
        catch (ArgumentException)
        {
            return Malformed("text that is not valid Unicode");
        }
    }

    /// <summary>The text of a JSON string, or null if it has a <see cref="BadEscape"/>.</summary>
    public static string? TryDecodeString(JsonElement json)
    {
        try
        {
            return json.GetString();
        }
        catch (InvalidOperationException)
        {
            return null;
        }
    }

    /// <summary>The key of an object's member, or null if it has a <see cref="BadEscape"/>.</summary>
    public static string? TryDecodeKey(JsonProperty member)
    {
        try
        {
            return member.Name;
        }
        catch (InvalidOperationException)
        {
            return null;
        }
    }

    /// <summary>A value in a few words, as what a fault found.</summary>
    public static string DescribeValue(JsonElement json) =>
        json.ValueKind switch
        {
            JsonValueKind.Object => "an object",
            JsonValueKind.Array => $"a list of {Text.Show(json.GetArrayLength())}",
            _ => Text.Shortened(json.GetRawText()),
        };

    private static string DescribeError(JsonException error)
    {
        // The parser counts from zero, and ends its message with that position. Editors count from one.
        var line = (error.LineNumber ?? 0) + 1;
        var column = (error.BytePositionInLine ?? 0) + 1;
        var cause = error.Message.Split(" LineNumber:")[0].TrimEnd('.');
        return $"an error at line {Text.Show(line)}, column {Text.Show(column)} ({cause})";
    }

    private static Fault Malformed(string found) => new(FaultKind.Malformed, "", found, "well-formed JSON");
}
