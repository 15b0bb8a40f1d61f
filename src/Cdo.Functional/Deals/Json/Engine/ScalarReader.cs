using System.Globalization;
using System.Text.Json;

namespace Cdo.Functional.Deals;

/// <summary>Reads the values that are not lists or records.</summary>
internal sealed class ScalarReader(FormFaults faults)
{
    /// <summary>The value, or null after recording a fault.</summary>
    public object? ReadScalar(Type type, JsonElement json)
    {
        if (type.IsEnum)
            return ReadEnum(type, json);

        var text = json.ValueKind == JsonValueKind.String ? DecodeString(json) : null;
        var typeCode = Type.GetTypeCode(type);
        object? value = typeCode switch
        {
            TypeCode.Double => AsFiniteNumber(json),
            TypeCode.Int32 => AsInt32(json),
            TypeCode.Int64 => AsInt64(json),
            TypeCode.Boolean => AsBoolean(json),
            TypeCode.String => text,
            _ => AsDate(text),
        };
        if (value is null)
            faults.RefuseValue(FaultKind.Malformed, json, DescribeAllowed(typeCode));
        return value;
    }

    /// <summary>The index of the name given, or null after recording a fault.</summary>
    public int? ReadChoice(string[] names, JsonElement json)
    {
        var text = json.ValueKind == JsonValueKind.String ? DecodeString(json) : "";
        var index = Array.IndexOf(names, text);
        if (index >= 0)
            return index;

        var nearest = Spelling.FindNearest(text, names);
        faults.RefuseValue(FaultKind.Unrecognised, json, Spelling.DescribeChoices(nearest, names));
        return null;
    }

    /// <summary>The number, or null if the value is something else or too large for a double.</summary>
    public static double? AsFiniteNumber(JsonElement json)
    {
        if (json.ValueKind != JsonValueKind.Number || !json.TryGetDouble(out var number))
            return null;

        return double.IsFinite(number) ? number : null;
    }

    /// <summary>It is read as a double, so that 1e5 and 100.0 count as whole numbers.</summary>
    private static int? AsInt32(JsonElement json)
    {
        if (AsFiniteNumber(json) is not { } number)
            return null;

        return double.IsInteger(number) && Math.Abs(number) <= int.MaxValue ? (int)number : null;
    }

    /// <summary>It is read digit for digit, since a double would round a large one.</summary>
    private static long? AsInt64(JsonElement json) =>
        json.ValueKind == JsonValueKind.Number && json.TryGetInt64(out var number) ? number : null;

    private static bool? AsBoolean(JsonElement json) =>
        json.ValueKind is JsonValueKind.True or JsonValueKind.False ? json.GetBoolean() : null;

    private static DateOnly? AsDate(string? text) =>
        DateOnly.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            ? date
            : null;

    private static string DescribeAllowed(TypeCode typeCode) =>
        typeCode switch
        {
            TypeCode.Double => "a finite number",
            TypeCode.Int32 => $"a whole number, at most {Text.Show(int.MaxValue)}",
            TypeCode.Int64 => "a whole number",
            TypeCode.Boolean => "true or false",
            TypeCode.String => "text in quotes",
            _ => "a date such as \"2025-03-20\"",
        };

    private object? ReadEnum(Type type, JsonElement json)
    {
        if (ReadChoice(Format.ListEnumNames(type), json) is not { } index)
            return null;

        return Enum.Parse(type, Enum.GetNames(type)[index]);
    }

    /// <summary>The text of a JSON string. It is empty after recording a bad escape.</summary>
    private string DecodeString(JsonElement json)
    {
        if (JsonSyntax.TryDecodeString(json) is { } text)
            return text;

        faults.HasBadEscape = true;
        return "";
    }
}
