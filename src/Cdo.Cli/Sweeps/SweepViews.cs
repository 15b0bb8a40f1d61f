using System.Text.Json.Nodes;
using Cdo.Cli.Output;

namespace Cdo.Cli.Sweeps;

/// <summary>The rows of a sweep as a table, as JSON and as a chart.</summary>
internal sealed class SweepViews(Sweep sweep, SweepRow[] rows)
{
    /// <summary>A warning that recurs from point to point is given once, in its first wording.</summary>
    public ValueArray<Warning> Warnings { get; } =
        rows.SelectMany(row => row.Warnings).DistinctBy(warning => (warning.Code, warning.Path)).ToValueArray();

    public void WriteTable(TextWriter output)
    {
        string[] headers = [.. sweep.Inputs.Select(input => input.Name), "product", .. sweep.Fields, ""];
        TextTable.Write(output, headers, rows.Select(ToCells), textColumns: sweep.Inputs.Length + 1);
    }

    public Fin<string> ToJson() =>
        from warningsJson in DealJson.Write(Warnings)
        let report = new JsonObject
        {
            ["results"] = new JsonArray([.. rows.Select(ToJsonObject)]),
            ["warnings"] = JsonNode.Parse(warningsJson),
        }
        select report.ToJsonString(new() { WriteIndented = true });

    /// <summary>The first field against the first input, in a line for each product and second input.</summary>
    public Chart ToChart()
    {
        var traces =
            from row in rows
            where row.Figures[0] is not null
            group new ChartPoint(row.Point[0], row.Figures[0]!.Value) by LabelTrace(row) into points
            select new Trace(points.Key, [.. points]);
        return new Chart(WithUnit(sweep.Inputs[0].Name), WithUnit(sweep.Fields[0]), [.. traces]);
    }

    private static string[] ToCells(SweepRow row) =>
        [
            .. row.Point.Select(value => $"{value}"),
            row.Product,
            .. row.Figures.Select(figure => $"{figure:G7}"),
            row.Error ?? "",
        ];

    /// <summary>What a row lacks is left out. Of two columns with one name, the first with a value is kept.</summary>
    private JsonObject ToJsonObject(SweepRow row)
    {
        var members = new JsonObject();
        void AddIfPresent(string key, JsonNode? value)
        {
            if (value is not null)
                members.TryAdd(key, value);
        }

        for (var i = 0; i < sweep.Inputs.Length; i++)
            AddIfPresent(sweep.Inputs[i].Name, row.Point[i]);
        AddIfPresent("product", row.Product);
        for (var i = 0; i < sweep.Fields.Length; i++)
            AddIfPresent(sweep.Fields[i], row.Figures[i]);
        AddIfPresent("error", row.Error);
        return members;
    }

    private string LabelTrace(SweepRow row) =>
        sweep.Inputs.Length == 1 ? row.Product : $"{row.Product}, {sweep.Inputs[1].Name} {row.Point[1]}";

    /// <summary>The title of an axis. The last key of the path tells the unit.</summary>
    private static string WithUnit(string path)
    {
        if (path.EndsWith("Bp", StringComparison.Ordinal))
            return $"{path[..^2]}, bp";

        var lastKey = path.Split('.')[^1];
        return lastKey switch
        {
            "averageLife" or "riskyAnnuity" => $"{path}, years",
            "hazard" or "rate" => $"{path}, per year",
            "value" or "cashAmount" or "notional" or "principal" => $"{path}, money",
            "expectedLoss" or "fairUpfront" or "protectionLeg" or "recovery" or "attach" or "detach" =>
                $"{path}, share of notional",
            _ => path,
        };
    }
}
