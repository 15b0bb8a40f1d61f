using System.Globalization;
using System.Text.Json;

namespace Cdo.Functional.Deals;

/// <summary>Reads the values that are not lists or records.</summary>
internal static class Scalars
{
    public static bool Handles(Type type) =>
        type.IsPrimitive || type.IsEnum || type == typeof(string) || type == typeof(DateOnly);

    /// <summary>The value, or null after recording a fault.</summary>
    public static object? Read(Type type, JsonElement json, Check check)
    {
        if (type.IsEnum)
            return Choice([.. Enum.GetNames(type).Select(Text.Camel)], json, check) is { } index
                ? Enum.Parse(type, Enum.GetNames(type)[index])
                : null;

        var text = json.ValueKind == JsonValueKind.String ? Decode(json.GetString) : null;
        var number =
            json.ValueKind == JsonValueKind.Number && json.TryGetDouble(out var read) && double.IsFinite(read)
                ? read
                : (double?)null;
        var (value, allowed) = Type.GetTypeCode(type) switch
        {
            TypeCode.Double => (number, "a finite number"),
            TypeCode.Int32 => (
                number is >= -int.MaxValue and <= int.MaxValue && number % 1 == 0 ? (int)number : null,
                $"a whole number, at most {Text.Show(int.MaxValue)}"
            ),
            TypeCode.Int64 => (number is not null && json.TryGetInt64(out var whole) ? whole : null, "a whole number"),
            TypeCode.Boolean => (
                json.ValueKind is JsonValueKind.True or JsonValueKind.False ? json.GetBoolean() : null,
                "true or false"
            ),
            TypeCode.String => (text, "text in quotes"),
            _ => (
                (object?)(
                    DateOnly.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, default, out var date)
                        ? date
                        : null
                ),
                "a date such as \"2025-03-20\""
            ),
        };
        if (value is null)
            check.Fail(FaultKind.Malformed, "", Describe(json), allowed);
        return value;
    }

    /// <summary>The index of the name given, or null after recording a fault.</summary>
    public static int? Choice(string[] names, JsonElement json, Check check)
    {
        var text = json.ValueKind == JsonValueKind.String ? Decode(json.GetString) : "";
        if (Array.IndexOf(names, text) is >= 0 and var index)
            return index;
        check.Fail(FaultKind.Unrecognised, "", Describe(json), Spelling.Hint(Spelling.Nearest(text, names), names));
        return null;
    }

    public static string Describe(JsonElement json) =>
        json.ValueKind switch
        {
            JsonValueKind.Object => "an object",
            JsonValueKind.Array => $"a list of {Text.Show(json.GetArrayLength())}",
            _ => Text.Shortened(json.GetRawText()),
        };

    /// <summary>JSON can escape half of a surrogate pair, which is no text.</summary>
    public static string Decode(Func<string?> read)
    {
        try
        {
            return read() ?? "";
        }
        catch (InvalidOperationException)
        {
            throw new AbortException(
                FaultKind.Malformed,
                "",
                "an escape that is not valid Unicode",
                "well-formed JSON"
            );
        }
    }
}
