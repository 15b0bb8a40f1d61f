using System.Text.Json.Nodes;
using Cdo.Cli.Output;
using LanguageExt.Common;

namespace Cdo.Cli.Sweeps;

/// <summary>A request to price a deal at every combination of the values of one or two inputs.</summary>
/// <param name="Inputs">The numbers of the deal that vary.</param>
/// <param name="Fields">The numbers to take from each price, by their paths in its JSON.</param>
internal sealed record Sweep(SweptInput[] Inputs, string[] Fields)
{
    /// <summary>A row for each product at each point. A point that fails gets an error row, unless all do.</summary>
    public Fin<SweepRow[]> Price(Deal deal, Execution execution) =>
        from dealJson in DealJson.Write(deal)
        from points in ListPoints()
        from reports in PriceEachPoint(dealJson, points, execution)
        let rows = ToRows(deal, points, reports)
        from checkedRows in RequireEveryField(rows)
        select checkedRows;

    /// <summary>Every combination of the inputs' values. The second input varies the faster.</summary>
    private Fin<double[][]> ListPoints()
    {
        var first = Inputs[0];
        if (Inputs.Length == 1)
            return Array.ConvertAll(first.Values, value => new[] { value });

        var second = Inputs[1];
        if (first.Name == second.Name)
            return new Fault(FaultKind.Conflict, "--vary", $"{first.Name} twice", "two different inputs");

        var pairs =
            from firstValue in first.Values
            from secondValue in second.Values
            select new[] { firstValue, secondValue };
        return pairs.ToArray();
    }

    private Fin<Fin<PriceReport>[]> PriceEachPoint(string dealJson, double[][] points, Execution execution)
    {
        var names = Array.ConvertAll(Inputs, input => input.Name);
        var withoutProgress = execution with { Progress = null };
        var reports = new Fin<PriceReport>[points.Length];
        for (var i = 0; i < points.Length; i++)
        {
            execution.Progress?.Report((double)i / points.Length);
            reports[i] = DealEditor.SetNumbers(dealJson, names, points[i]).Bind(deal => deal.Price(withoutProgress));
        }

        // A cancellation must end the sweep, rather than give each remaining point an error row.
        return execution.Validate().Bind(_ => RequireAnyPrice(reports));
    }

    private static Fin<Fin<PriceReport>[]> RequireAnyPrice(Fin<PriceReport>[] reports)
    {
        if (reports.All(report => report.IsFail))
            return (Error)reports[0];
        return reports;
    }

    private SweepRow[] ToRows(Deal deal, double[][] points, Fin<PriceReport>[] reports)
    {
        var rows = new List<SweepRow>();
        for (var i = 0; i < points.Length; i++)
        {
            var point = points[i];
            var priceRows = reports[i].Bind(report => ToPriceRows(deal, point, report));
            rows.AddRange(priceRows.IfFail(error => [ToErrorRow(point, error)]));
        }

        return [.. rows];
    }

    private Fin<SweepRow[]> ToPriceRows(Deal deal, double[] point, PriceReport report)
    {
        SweepRow ToRow(JsonNode? price, int productIndex)
        {
            var label = Show.Product(deal.Products[productIndex]);
            var figures = Array.ConvertAll(Fields, field => FindNumber(price, field));
            return new SweepRow(point, label, figures) { Warnings = report.Warnings };
        }

        return from json in DealJson.Write(report)
            let prices = JsonNode.Parse(json)!["results"]!.AsArray()
            select prices.Select(ToRow).ToArray();
    }

    private SweepRow ToErrorRow(double[] point, Error error) =>
        new(point, Product: "", new double?[Fields.Length]) { Error = ErrorText.JoinFaults(error) };

    /// <summary>Products differ in their fields, so a field is refused only if no price has it.</summary>
    private Fin<SweepRow[]> RequireEveryField(SweepRow[] rows)
    {
        for (var i = 0; i < Fields.Length; i++)
        {
            if (rows.Any(row => row.Figures[i] is not null))
                continue;

            return new Fault(
                FaultKind.Unrecognised,
                "--show",
                $"no number {InputException.Quote(Fields[i])} in any price",
                "fields that cdo price --format csv prints, such as value or notes.0.parSpreadBp"
            );
        }

        return rows;
    }

    private static double? FindNumber(JsonNode? price, string path)
    {
        var node = path.Split('.').Aggregate(price, FindChild);
        return node is JsonValue value && value.TryGetValue(out double number) ? number : null;
    }

    private static JsonNode? FindChild(JsonNode? parent, string key) =>
        parent switch
        {
            JsonObject members => members[key],
            JsonArray items => items.Where((_, index) => $"{index}" == key).FirstOrDefault(),
            _ => null,
        };
}
