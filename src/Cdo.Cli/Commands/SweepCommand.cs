using System.CommandLine;
using System.Text.Json.Nodes;
using Cdo.Cli.Output;

namespace Cdo.Cli.Commands;

internal static class SweepCommand
{
    public static Command Create(Terminal terminal)
    {
        var vary = new System.CommandLine.Option<string[]>("--vary")
        {
            Description = "NAME=A,B,C or NAME=FROM:TO:STEP. Give it once or twice",
            Required = true,
            Arity = new(1, 2),
        };
        var show = new System.CommandLine.Option<string>("--show")
        {
            Description = "Fields of a price, with commas between them",
            DefaultValueFactory = _ => "parSpreadBp,errorBp",
        };
        var svg = new System.CommandLine.Option<string>("--svg")
        {
            Description = "Also write a chart of the first field to this file",
        };
        var format = DealCommand.FormatOption();
        var command = DealCommand.Create(
            "sweep",
            "Price a deal over one or two inputs. Example: cdo sweep examples/cao-2007.json --vary correlation=0:0.9:0.1 --vary years=3,5,7",
            terminal,
            (deal, parsed) =>
            {
                var (inputs, fields) = (
                    Array.ConvertAll(parsed.GetRequiredValue(vary), Sweep.Parse),
                    parsed.GetRequiredValue(show).Split(',', StringSplitOptions.TrimEntries).Distinct().ToArray()
                );
                return from rows in terminal.Work(execution => Rows(deal, inputs, fields, execution))
                    from drawn in parsed.GetValue(svg) is { } file
                        ? OutputFile.Write(file, Draw(rows, inputs, fields[0]).Svg(), DealCommand.PathOf(parsed))
                        : Unit.Default
                    select Print(rows, inputs, fields, parsed.GetValue(format), terminal);
            }
        );
        Array.ForEach<System.CommandLine.Option>([vary, show, svg, format], command.Add);
        return command;
    }

    /// <summary>A point that fails becomes a row with its error, unless all do.</summary>
    private static Fin<Row[]> Rows(Deal deal, Sweep[] inputs, string[] fields, Execution execution) =>
        DealJson
            .Write(deal)
            .Bind<Row[]>(json =>
            {
                if (inputs is [var one, var other] && one.Name == other.Name)
                    return new Fault(FaultKind.Conflict, "--vary", $"{one.Name} twice", "two different inputs");

                double[][] points =
                [
                    .. inputs[0]
                        .Values.SelectMany(first =>
                            inputs is [_, var second]
                                ? second.Values.Select(value => new[] { first, value })
                                :
                                [
                                    [first],
                                ]
                        ),
                ];
                var reports = points
                    .Select(
                        (point, i) =>
                        {
                            execution.Progress?.Report((double)i / points.Length);
                            return Sweep
                                .Apply(json, Enumerable.Zip(inputs, point))
                                .Bind(moved => moved.Price(execution with { Progress = null }));
                        }
                    )
                    .ToArray();
                if (execution.Cancellation.IsCancellationRequested)
                    return Terminal.Cancelled;
                if (reports.All(report => report.IsFail))
                    return reports[0].Map(_ => Array.Empty<Row>());

                Row[] rows =
                [
                    .. reports.SelectMany(
                        (report, i) =>
                            report
                                .Bind(DealJson.Write)
                                .Match(
                                    written =>
                                        JsonNode.Parse(written)!["results"]!
                                            .AsArray()
                                            .Select(
                                                (result, p) =>
                                                    new Row(
                                                        points[i],
                                                        Show.Product(deal.Products[p]),
                                                        Array.ConvertAll(fields, field => Field(result, field)),
                                                        null,
                                                        ((PriceReport)report).Warnings
                                                    )
                                            ),
                                    error => [new Row(points[i], "", new double?[fields.Length], Terminal.Line(error))]
                                )
                    ),
                ];
                return fields.Where((_, f) => rows.All(row => row.Values[f] is null)).FirstOrDefault() is { } unknown
                    ? new Fault(
                        FaultKind.Unrecognised,
                        "--show",
                        $"no number {InputException.Quote(unknown)} in any price",
                        "fields that cdo price --format csv prints, such as value or notes.0.parSpreadBp"
                    )
                    : rows;
            });

    private static double? Field(JsonNode? result, string path) =>
        path.Split('.')
            .Aggregate(result, (node, key) =>
                node is JsonArray list
                    ? list.Where((_, i) => $"{i}" == key).FirstOrDefault()
                    : (node as JsonObject)?[key]
            )
            is JsonValue value
        && value.TryGetValue(out double number)
            ? number
            : null;

    private static Chart Draw(Row[] rows, Sweep[] inputs, string field) =>
        new(
            Titled(inputs[0].Name),
            Titled(field),
            [
                .. from row in rows
                where row.Values[0] is not null
                group (row.Point[0], row.Values[0]!.Value) by inputs is [_, var second]
                    ? $"{row.Product}, {second.Name} {row.Point[1]}"
                    : row.Product into line
                select new Trace(line.Key, [.. line]),
            ]
        );

    private static string Titled(string name) =>
        name.Split('.')[^1] switch
        {
            [.., 'B', 'p'] => $"{name[..^2]}, bp",
            "averageLife" or "riskyAnnuity" => $"{name}, years",
            "hazard" or "rate" => $"{name}, per year",
            "value" or "cashAmount" or "notional" or "principal" => $"{name}, money",
            "expectedLoss" or "fairUpfront" or "protectionLeg" or "recovery" or "attach" or "detach" =>
                $"{name}, share of notional",
            _ => name,
        };

    private static int Print(Row[] rows, Sweep[] inputs, string[] fields, OutputFormat format, Terminal terminal)
    {
        var (output, warnings) = (
            terminal.Output,
            rows.SelectMany(row => row.Warnings).DistinctBy(warning => (warning.Code, warning.Path)).ToValueArray()
        );
        foreach (var warning in warnings)
            terminal.Warn(warning);

        var failed = rows.Any(row => row.Error is not null);
        string[] columns = [.. inputs.Select(input => input.Name), "product", .. fields, "error"];
        JsonNode?[] Cells(Row row) =>
            [
                .. row.Point.Select(value => (JsonNode)value),
                row.Product,
                .. row.Values.Select(value => (JsonNode?)value),
                row.Error,
            ];
        JsonArray results =
        [
            .. rows.Select(row => new JsonObject(
                columns
                    .Zip(Cells(row), KeyValuePair.Create)
                    .Where(cell => cell.Value is not null)
                    .DistinctBy(cell => cell.Key)
            )),
        ];
        var json = new JsonObject
        {
            ["results"] = results,
            ["warnings"] = JsonNode.Parse(
                (string)DealJson.Write(new PriceReport { Results = [], Warnings = warnings })
            )!["warnings"]!.DeepClone(),
        }.ToJsonString(new() { WriteIndented = true });
        format.Print(json, output, () =>
            TextTable.Write(
                output,
                [.. columns[..^1], ""],
                rows.Select(
                    string[] (row) =>
                        [
                            .. row.Point.Select(value => $"{value}"),
                            row.Product,
                            .. row.Values.Select(value => $"{value:G7}"),
                            row.Error ?? "",
                        ]
                ),
                inputs.Length + 1
            )
        );
        return failed ? Terminal.NoAnswer : Terminal.Success;
    }

    private sealed record Row(
        double[] Point,
        string Product,
        double?[] Values,
        string? Error,
        ValueArray<Warning> Warnings = default
    );
}
