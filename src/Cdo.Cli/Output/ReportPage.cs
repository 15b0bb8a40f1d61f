using System.Text.Json.Nodes;
using Cdo.Functional.Cashflows;
using Cdo.Functional.Losses;
using Cdo.Functional.Products;
using Cdo.Functional.Risk;

namespace Cdo.Cli.Output;

/// <summary>A deal as one page. Only the prices must succeed: any other section that cannot be computed says why.</summary>
internal static class ReportPage
{
    public static Fin<string> Of(string title, Deal given, Execution execution)
    {
        // Tranches count as quotes if there is no model to price them by, or if their terms are more than standard coupons.
        var quotes = given with
        {
            Model = null,
            Method = new Recursion(),
            Calibration = null,
            Products =
            [
                .. given
                    .Products.OfType<Tranche>()
                    .Where(tranche => tranche.RunningBp > 0 || tranche.Upfront != 0 || tranche.Price is not null),
            ],
        };
        var quoted =
            quotes.Products.Count > 0
            && (
                given.Model is null
                || quotes
                    .Products.Cast<Tranche>()
                    .Count(tranche => tranche is not { RunningBp: 25 or 100 or 300 or 500, Upfront: 0, Price: null })
                    > 1
            );
        Fin<CalibrationReport>[] smile = quoted ? [quotes.Calibrate(execution)] : [];
        var deal = given with
        {
            Model = given.Model ?? smile.Select(fit => fit.Match(report => report.Model, _ => null)).FirstOrDefault(),
        };
        return deal.Price(execution)
            .Bind(prices =>
            {
                var charts = new ReportCharts(deal, execution);
                var swaps = deal.Products.Any(product => product is Swap);
                string[] sections =
                [
                    Html.Section(
                        "Prices",
                        Prices(deal, prices)
                            + string.Concat(
                                prices.Warnings.Select(warning =>
                                    Html.Paragraph($"Warning: {warning.Path}: {warning.Message}")
                                )
                            ),
                        wide: true
                    ),
                    Drawn("Loss distribution at maturity", charts.Distribution()),
                    .. swaps
                        ?
                        [
                            Drawn("Expected loss over time", charts.LossOverTime()),
                            Drawn("Spread against correlation", charts.SpreadAgainstCorrelation()),
                        ]
                        : Array.Empty<string>(),
                    .. smile.Select(fit =>
                        Drawn("Correlation smile of the quotes", fit.Map(report => ReportCharts.Smile(quotes, report)))
                    ),
                    .. swaps ? [Shown("Top name risks", Risks(deal, execution))] : Array.Empty<string>(),
                    .. deal
                        .Products.OfType<CashflowCdo>()
                        .Select(cdo =>
                            Drawn(
                                $"{Show.Product(cdo)}: cash {(cdo.BinomialExpansion || cdo.Waterfall.RiskyReinvestment ? "on the first path" : "with no defaults")}",
                                charts.NoteCash(cdo)
                            )
                        ),
                    Html.Section("Inputs", Inputs(deal), wide: true),
                ];
                return execution.Cancellation.IsCancellationRequested
                    ? Terminal.Cancelled
                    : Fin<string>.Succ(Html.Page(title, sections));
            });
    }

    private static string Drawn(string title, Fin<Chart> chart) => Shown(title, chart.Map(drawn => drawn.Svg()));

    private static string Shown(string title, Fin<string> body) =>
        Html.Section(title, body.IfFail(error => Html.Paragraph($"Not shown: {error.Faults()[0].Message}.")));

    private static string Prices(Deal deal, PriceReport report) =>
        (
            report.Swaps is []
                ? ""
                : Html.Table(SwapTable.Headers, SwapTable.Rows([.. deal.Products.OfType<Swap>()], report.Swaps))
        )
        + string.Concat(
            report.Results.Select(
                (price, p) =>
                    price switch
                    {
                        CashflowPrice cash => Html.Paragraph(Show.Product(deal.Products[p]))
                            + Html.Table(CashTables.Headers, CashTables.Rows((CashflowCdo)deal.Products[p], cash)),
                        MortgagePrice pool => Html.Paragraph(Show.Product(deal.Products[p]))
                            + Html.Table(CashTables.MortgageHeaders, [CashTables.Row(pool)]),
                        _ => "",
                    }
            )
        );

    private static Fin<string> Risks(Deal deal, Execution execution)
    {
        var swaps = deal with { Products = [.. deal.Products.OfType<Swap>()] };
        return swaps
            .Risk(new RiskSettings { Measures = [Measure.HazardDeltas] }, execution)
            .Map(report =>
                report.Results.Any(result => result.HazardDeltas is [])
                    ? Html.Paragraph("Not shown: this model has no deltas by name.")
                    : Html.Paragraph("The buyer's gain, in money, when one name's hazard rises by 1 bp.")
                        + Html.Table(
                            ["Name", .. swaps.Products.Select(Show.Product)],
                            deal.Portfolio.Names.Select(
                                    (name, row) =>
                                        (
                                            Label: name.Id ?? $"row {row}",
                                            Deltas: report
                                                .Results.Select(result => 1e-4 * result.HazardDeltas[row])
                                                .ToArray()
                                        )
                                )
                                .OrderByDescending(name => name.Deltas.Sum(Math.Abs))
                                .Take(10)
                                .Select(string[] (name) => [name.Label, .. name.Deltas.Select(Show.Money)])
                        )
            );
    }

    private static string Words(JsonNode? node) =>
        node switch
        {
            JsonObject members => string.Join(
                ", ",
                members.Select(member =>
                    member.Key == "type" ? Words(member.Value)
                    : member.Value is JsonValue ? $"{member.Key} {Words(member.Value)}"
                    : $"{member.Key} ({Words(member.Value)})"
                )
            ),
            JsonArray items => items.Count == 0 ? "none" : string.Join("; ", items.Take(200).Select(Words)),
            _ => $"{node}",
        };

    private static string Inputs(Deal deal)
    {
        var (names, root) = (deal.Portfolio.Names, JsonNode.Parse((string)DealJson.Write(deal))!.AsObject());
        static string Line(JsonNode? node) => Words(node) is var text && text.Length > 600 ? text[..600] + "..." : text;
        static string List(IEnumerable<string> items) =>
            $"<ul>{string.Concat(items.Select(item => $"<li>{Html.Text(item)}</li>"))}</ul>";
        return List([
                $"portfolio: {deal.Portfolio.NameCount:N0} names, of notional {Show.Money(deal.Portfolio.Notional)}",
                .. root.Where(part => part.Key is not ("portfolio" or "version" or "products"))
                    .Select(part => $"{part.Key}: {Line(part.Value)}"),
                .. root["products"]!.AsArray().Select(product => $"product: {Line(product)}"),
            ])
            + $"<details><summary>{(names.Count > 500 ? "The first 500 rows" : "The rows")} of the portfolio</summary>{List(root["portfolio"]!["names"]!.AsArray().Take(500).Select(Line))}</details>";
    }
}
