using System.Text.Json;

namespace Cdo.Cli.Output;

internal static class Csv
{
    /// <summary>One row for each entry of a report's results. Nested values get dotted column names, as in case packs.</summary>
    public static void Write(string reportJson, TextWriter output)
    {
        using var report = JsonDocument.Parse(reportJson);
        var rows = report.RootElement.GetProperty("results").EnumerateArray().Select(result => Cells("", result).ToDictionary()).ToArray();
        var columns = rows.SelectMany(row => row.Keys).Distinct().OrderBy(column => column != "id").ToArray();
        output.WriteLine(string.Join(',', columns));
        foreach (var row in rows)
            output.WriteLine(string.Join(',', columns.Select(column => row.GetValueOrDefault(column, ""))));
    }

    private static IEnumerable<(string Column, string Cell)> Cells(string column, JsonElement json) => json.ValueKind switch
    {
        JsonValueKind.Object => json.EnumerateObject().SelectMany(member => Cells(column == "" ? member.Name : $"{column}.{member.Name}", member.Value)),
        JsonValueKind.Array => json.EnumerateArray().SelectMany((item, index) => Cells($"{column}.{index}", item)),
        JsonValueKind.String => [(column, Text(json.GetString()!))],
        JsonValueKind.Null => [(column, "")],
        _ => [(column, json.GetRawText())],
    };

    /// <summary>A leading apostrophe stops a spreadsheet from running text as a formula.</summary>
    private static string Text(string text)
    {
        text = Terminal.Safe(text);
        text = text.TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" + text : text;
        return text.AsSpan().ContainsAny(",;\"") ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }
}
