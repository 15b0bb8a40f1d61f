using System.Text.Json;

namespace Cdo.Cli.Output;

/// <summary>
/// Makes CSV from a report's JSON, so that the two have the same fields and digits. A nested value gets a dotted column
/// name, such as notes.0.value, as in case packs.
/// </summary>
internal static class Csv
{
    /// <summary>One row for each entry of a report's results.</summary>
    public static void WriteResults(string reportJson, TextWriter output)
    {
        using var report = JsonDocument.Parse(reportJson);
        var rows = new List<OrderedDictionary<string, string>>();
        foreach (var result in report.RootElement.GetProperty("results").EnumerateArray())
        {
            var row = new OrderedDictionary<string, string>();
            AddCells(row, column: "", result);
            rows.Add(row);
        }

        WriteRows(rows, output);
    }

    /// <summary>One row for each period of each ledger.</summary>
    public static void WriteLedgers(string reportJson, TextWriter output)
    {
        using var report = JsonDocument.Parse(reportJson);
        var ledgers = report.RootElement.GetProperty("results");
        var rows = new List<OrderedDictionary<string, string>>();
        for (var i = 0; i < ledgers.GetArrayLength(); i++)
        {
            foreach (var period in ledgers[i].GetProperty("periods").EnumerateArray())
            {
                var row = new OrderedDictionary<string, string> { ["ledger"] = $"{i}" };
                AddCells(row, column: "", period);
                rows.Add(row);
            }
        }

        WriteRows(rows, output);
    }

    /// <summary>Text as a cell. A leading apostrophe stops a spreadsheet from running it as a formula.</summary>
    public static string Escape(string text)
    {
        var cell = SafeText.Escape(text);
        var looksLikeFormula = cell.TrimStart() is ['=' or '+' or '-' or '@', ..];
        if (looksLikeFormula)
            cell = "'" + cell;

        var needsQuotes = cell.AsSpan().ContainsAny(",;\"");
        if (!needsQuotes)
            return cell;

        var quotesDoubled = cell.Replace("\"", "\"\"", StringComparison.Ordinal);
        return $"\"{quotesDoubled}\"";
    }

    /// <summary>Adds a cell for each plain value within some JSON, whose own path is the column.</summary>
    private static void AddCells(OrderedDictionary<string, string> row, string column, JsonElement json)
    {
        switch (json.ValueKind)
        {
            case JsonValueKind.Object:
                var prefix = column == "" ? "" : $"{column}.";
                foreach (var member in json.EnumerateObject())
                    AddCells(row, prefix + member.Name, member.Value);
                break;
            case JsonValueKind.Array:
                foreach (var (index, item) in json.EnumerateArray().Index())
                    AddCells(row, $"{column}.{index}", item);
                break;
            case JsonValueKind.String:
                row.Add(column, Escape(json.GetString()!));
                break;
            case JsonValueKind.Null:
                row.Add(column, "");
                break;
            default:
                row.Add(column, json.GetRawText());
                break;
        }
    }

    /// <summary>The id comes first, then every other column of any row, in the order in which they are met.</summary>
    private static void WriteRows(List<OrderedDictionary<string, string>> rows, TextWriter output)
    {
        var columns = rows.SelectMany(row => row.Keys).Distinct().OrderBy(column => column != "id").ToArray();
        output.WriteLine(string.Join(',', columns.Select(Escape)));
        foreach (var row in rows)
        {
            var cells = columns.Select(column => row.GetValueOrDefault(column, ""));
            output.WriteLine(string.Join(',', cells));
        }
    }
}
