using System.Text.Json;

namespace Cdo.Cli.Output;

/// <summary>A risk report has lists as long as the portfolio, so its CSV has one row for each figure.</summary>
internal static class RiskCsv
{
    public static void Write(Deal deal, string reportJson, TextWriter output)
    {
        using var report = JsonDocument.Parse(reportJson);
        output.WriteLine("product,measure,row,name,detail,value");

        var results = report.RootElement.GetProperty("results");
        foreach (var (index, result) in results.EnumerateArray().Index())
            WriteMeasures(deal, Show.Product(deal.Products[index]), result, output);
        if (report.RootElement.TryGetProperty("pool", out var pool))
            WriteMeasures(deal, "pool", pool, output);
    }

    private static void WriteMeasures(Deal deal, string label, JsonElement measures, TextWriter output)
    {
        var product = Csv.Escape(label);
        foreach (var measure in measures.EnumerateObject().Where(member => member.Name != "id"))
        {
            foreach (var figure in ListFigures(measure.Value, row: null))
            {
                var id = figure.Row is { } row ? deal.Portfolio.Names[row].Id : null;
                var name = Csv.Escape(id ?? "");
                var detail = Csv.Escape(figure.Detail);
                output.WriteLine($"{product},{measure.Name},{figure.Row},{name},{detail},{figure.Value}");
            }
        }
    }

    private static IEnumerable<Figure> ListFigures(JsonElement json, int? row) =>
        json.ValueKind switch
        {
            JsonValueKind.Array => json.EnumerateArray().SelectMany((item, index) => ListItemFigures(item, index, row)),
            JsonValueKind.Object => [ReadLabelledFigure(json, row)],
            _ => [new Figure(row, Detail: "", json.GetRawText())],
        };

    /// <summary>A list of numbers or of lists runs over the portfolio's rows. A list of objects does not.</summary>
    private static IEnumerable<Figure> ListItemFigures(JsonElement item, int index, int? outerRow) =>
        ListFigures(item, item.ValueKind == JsonValueKind.Object ? outerRow : index);

    /// <summary>An object is a label and then its number, such as a tenor and its CS01.</summary>
    private static Figure ReadLabelledFigure(JsonElement json, int? row)
    {
        var label = json.EnumerateObject().First().Value.GetString()!;
        var number = json.EnumerateObject().Last().Value.GetRawText();
        return new Figure(row, label, number);
    }

    /// <summary>One number of a measure, with the portfolio's row and the tenor or parameter, if it has them.</summary>
    private sealed record Figure(int? Row, string Detail, string Value);
}
