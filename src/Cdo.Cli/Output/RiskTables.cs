using Cdo.Functional.Risk;

namespace Cdo.Cli.Output;

/// <summary>A risk report for reading: the products side by side, then each one's largest names.</summary>
internal static class RiskTables
{
    private const int MostNames = 10;

    public static void Write(Deal deal, RiskReport report, TextWriter output)
    {
        var results = report.Results;
        string[] Line(string label, Func<SwapRisk, double?> figure, Func<double, string> show, double? pool = null) =>
            [label, .. results.Select(figure).Append(pool).Select(value => value is { } known ? show(known) : "")];
        string[] Tail(string label, Func<TailMeasures, double?> figure) =>
            Line(label, figure, share => Show.Percent(share), report.Pool is { } pool ? figure(pool) : null);
        string[][] lines =
        [
            Line("Value", risk => risk.Value, Show.Money),
            Line(
                "CS01, all names",
                risk =>
                    risk.Cs01 is []
                        ? null
                        : risk.Cs01.Select((cs01, row) => cs01 * deal.Portfolio.Names[row].Count).Sum(),
                Show.Money
            ),
            Line("Index delta", risk => risk.IndexDelta, delta => Show.Fixed(delta, 3)),
            Line("Index gamma, per bp squared", risk => risk.IndexGamma, Show.Money),
            Line("Correlation, per 0.01", risk => risk.CorrelationDelta / 100, Show.Money),
            .. results[0]
                .ParameterDeltas.Select(
                    (parameter, i) =>
                        Line(
                            $"  {parameter.Parameter}, per 0.01",
                            risk => risk.ParameterDeltas[i].Delta / 100,
                            Show.Money
                        )
                ),
            Line("Pair correlation, per 0.01", risk => risk.PairCorrelationDelta / 100, Show.Money),
            Line("Recovery, per 0.01", risk => risk.RecoveryDelta / 100, Show.Money),
            Line("Rates, per bp", risk => risk.Rate01, Show.Money),
            Line("Carry, per day", risk => risk.Carry, Show.Money),
            Tail("Expected discounted loss", tail => tail.ExpectedDiscountedLoss),
            Tail($"Value-at-risk, {report.Confidence * 100:0.#####}%", tail => tail.ValueAtRisk),
            Tail("Expected shortfall", tail => tail.ExpectedShortfall),
            Tail("Probability of loss", tail => tail.ProbabilityOfLoss),
            Tail("Probability of wipe-out", tail => tail.ProbabilityOfWipeOut),
        ];
        TextTable.Write(
            output,
            ["To the buyer", .. deal.Products.Select(Show.Product), report.Pool is null ? "" : "Pool"],
            lines.Where(line => line.Skip(1).Any(cell => cell != ""))
        );

        foreach (var (product, risk) in Enumerable.Zip(deal.Products, results))
        {
            var byTenor = risk.Cs01ByTenor;
            (string, ValueArray<double>)[] columns =
            [
                ("CS01", risk.Cs01),
                ("Hazard delta", risk.HazardDeltas),
                ("Its standard error", risk.HazardDeltaErrors),
                ("Hedge notional", risk.HedgeNotionals),
                ("Jump to default", risk.JumpsToDefault),
                ("Loading delta", risk.LoadingDeltas),
                .. from tenor in byTenor.SelectMany(name => name.Select(point => point.Tenor)).Distinct()
                select (
                    $"CS01 {tenor}",
                    byTenor
                        .Select(name => name.Where(point => point.Tenor == tenor).Sum(point => point.Cs01))
                        .ToValueArray()
                ),
            ];
            Names(deal, Show.Product(product), columns, Show.Money, output);
        }

        Names(
            deal,
            "Pool",
            [("Part of shortfall", report.Pool?.ShortfallContributions ?? [])],
            share => Show.Percent(share),
            output
        );
    }

    private static void Names(
        Deal deal,
        string title,
        (string Header, ValueArray<double> Values)[] wanted,
        Func<double, string> show,
        TextWriter output
    )
    {
        var columns = wanted.Where(column => column.Values.Count > 0).ToArray();
        if (columns is [])
            return;

        var names = deal.Portfolio.Names;
        output.WriteLine(
            $"\n{Terminal.Safe(title)}: one name of each row, largest first{(names.Count > MostNames ? $" ({MostNames} of {names.Count}; json and csv have all)" : "")}"
        );
        TextTable.Write(
            output,
            ["Name", "Count", .. columns.Select(column => column.Header)],
            Enumerable
                .Range(0, names.Count)
                .OrderByDescending(row => Math.Abs(columns[0].Values[row]))
                .Take(MostNames)
                .Select(
                    string[] (row) =>
                        [
                            names[row].Id ?? $"row {row}",
                            $"{names[row].Count}",
                            .. columns.Select(column => show(column.Values[row])),
                        ]
                )
        );
    }
}
