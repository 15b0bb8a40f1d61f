using System.Text.Json;

namespace Cdo.Cli.Output;

internal static class Csv
{
    /// <summary>One row for each entry of a report's results. Nested values get dotted column names, as in case packs.</summary>
    public static void Write(string reportJson, TextWriter output)
    {
        using var report = JsonDocument.Parse(reportJson);
        Write(
            [
                .. report
                    .RootElement.GetProperty("results")
                    .EnumerateArray()
                    .Select(result => Cells("", result).ToDictionary()),
            ],
            output
        );
    }

    /// <summary>One row for each period of each ledger.</summary>
    public static void WriteLedgers(string reportJson, TextWriter output)
    {
        using var report = JsonDocument.Parse(reportJson);
        var ledgers = report.RootElement.GetProperty("results").EnumerateArray();
        Write(
            [
                .. ledgers.SelectMany(
                    (ledger, i) =>
                        ledger
                            .GetProperty("periods")
                            .EnumerateArray()
                            .Select(period => Cells("", period).Prepend(("ledger", $"{i}")).ToDictionary())
                ),
            ],
            output
        );
    }

    private static void Write(Dictionary<string, string>[] rows, TextWriter output)
    {
        var columns = rows.SelectMany(row => row.Keys).Distinct().OrderBy(column => column != "id").ToArray();
        output.WriteLine(string.Join(',', columns.Select(Text)));
        foreach (var row in rows)
            output.WriteLine(string.Join(',', columns.Select(column => row.GetValueOrDefault(column, ""))));
    }

    /// <summary>A risk report has lists as long as the portfolio, so it gets one row for each figure.</summary>
    public static void WriteRisk(Deal deal, string reportJson, TextWriter output)
    {
        using var report = JsonDocument.Parse(reportJson);
        var parts = report
            .RootElement.GetProperty("results")
            .EnumerateArray()
            .Select((result, i) => (Label: Show.Product(deal.Products[i]), Figures: result));
        output.WriteLine("product,measure,row,name,detail,value");
        foreach (
            var (label, figures) in report.RootElement.TryGetProperty("pool", out var pool)
                ? parts.Append(("pool", pool))
                : parts
        )
        {
            foreach (var measure in figures.EnumerateObject().Where(measure => measure.Name != "id"))
            {
                foreach (var (row, detail, value) in Figures(measure.Value, null))
                    output.WriteLine(
                        $"{Text(label)},{measure.Name},{row},{Text(row is { } at ? deal.Portfolio.Names[at].Id ?? "" : "")},{Text(detail)},{value}"
                    );
            }
        }
    }

    /// <summary>A list of numbers or of lists runs over the portfolio's rows. An object is a label and its number.</summary>
    private static IEnumerable<(int? Row, string Detail, string Value)> Figures(JsonElement json, int? row) =>
        json.ValueKind switch
        {
            JsonValueKind.Array => json.EnumerateArray()
                .SelectMany((item, index) => Figures(item, item.ValueKind == JsonValueKind.Object ? row : index)),
            JsonValueKind.Object =>
            [
                (
                    row,
                    json.EnumerateObject().First().Value.GetString()!,
                    json.EnumerateObject().Last().Value.GetRawText()
                ),
            ],
            _ => [(row, "", json.GetRawText())],
        };

    private static IEnumerable<(string Column, string Cell)> Cells(string column, JsonElement json) =>
        json.ValueKind switch
        {
            JsonValueKind.Object => json.EnumerateObject()
                .SelectMany(member => Cells(column == "" ? member.Name : $"{column}.{member.Name}", member.Value)),
            JsonValueKind.Array => json.EnumerateArray().SelectMany((item, index) => Cells($"{column}.{index}", item)),
            JsonValueKind.String => [(column, Text(json.GetString()!))],
            JsonValueKind.Null => [(column, "")],
            _ => [(column, json.GetRawText())],
        };

    /// <summary>A leading apostrophe stops a spreadsheet from running text as a formula.</summary>
    public static string Text(string text)
    {
        text = Terminal.Safe(text);
        text = text.TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" + text : text;
        return text.AsSpan().ContainsAny(",;\"") ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }
}
