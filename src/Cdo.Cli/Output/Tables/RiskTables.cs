using Cdo.Functional.Risk;

namespace Cdo.Cli.Output;

/// <summary>A risk report for reading: the products side by side, then each one's largest names.</summary>
internal static class RiskTables
{
    /// <summary>The length of a table by name. JSON and CSV have every name.</summary>
    private const int MostNames = 10;

    public static void Write(Deal deal, RiskReport report, TextWriter output)
    {
        WriteSummary(deal, report, output);
        foreach (var (product, risk) in Enumerable.Zip(deal.Products, report.Results))
            WriteLargestNames(deal, Show.Product(product), ListNameColumns(risk), Show.Money, output);

        if (report.Pool is { } pool)
        {
            var contributions = new NameColumn("Part of shortfall", pool.ShortfallContributions);
            WriteLargestNames(deal, "Pool", [contributions], Show.Percent, output);
        }
    }

    /// <summary>A column for each product and one for the pool, and a row for each measure that any has.</summary>
    private static void WriteSummary(Deal deal, RiskReport report, TextWriter output)
    {
        var poolHeader = report.Pool is null ? "" : "Pool";
        string[] headers = ["To the buyer", .. deal.Products.Select(Show.Product), poolHeader];
        string[][] rows = [.. ListSensitivityRows(deal, report.Results), .. ListTailRows(report)];
        TextTable.Write(output, headers, rows.Where(HasAnyFigure));
    }

    /// <summary>The library's deltas to a correlation, parameter or recovery are per unit, hence / 100.</summary>
    private static IEnumerable<string[]> ListSensitivityRows(Deal deal, ValueArray<SwapRisk> risks)
    {
        string[] ToRow(string label, Func<SwapRisk, double?> getFigure, Func<double, string> show) =>
            ToSummaryRow(label, risks.Select(getFigure), poolFigure: null, show);

        yield return ToRow("Value", risk => risk.Value, Show.Money);
        yield return ToRow("CS01, all names", risk => SumCs01(deal, risk), Show.Money);
        yield return ToRow("Index delta", risk => risk.IndexDelta, delta => Show.Fixed(delta, decimals: 3));
        yield return ToRow("Index gamma, per bp squared", risk => risk.IndexGamma, Show.Money);
        yield return ToRow("Correlation, per 0.01", risk => risk.CorrelationDelta / 100, Show.Money);
        for (var i = 0; i < risks[0].ParameterDeltas.Count; i++)
        {
            var label = $"  {risks[0].ParameterDeltas[i].Parameter}, per 0.01";
            yield return ToRow(label, risk => risk.ParameterDeltas[i].Delta / 100, Show.Money);
        }

        yield return ToRow("Pair correlation, per 0.01", risk => risk.PairCorrelationDelta / 100, Show.Money);
        yield return ToRow("Recovery, per 0.01", risk => risk.RecoveryDelta / 100, Show.Money);
        yield return ToRow("Rates, per bp", risk => risk.Rate01, Show.Money);
        yield return ToRow("Carry, per day", risk => risk.Carry, Show.Money);
    }

    private static string[][] ListTailRows(RiskReport report)
    {
        string[] ToRow(string label, Func<TailMeasures, double?> getFigure)
        {
            var poolFigure = report.Pool is null ? null : getFigure(report.Pool);
            return ToSummaryRow(label, report.Results.Select(getFigure), poolFigure, Show.Percent);
        }

        return
        [
            ToRow("Expected discounted loss", tail => tail.ExpectedDiscountedLoss),
            ToRow($"Value-at-risk, {report.Confidence * 100:0.#####}%", tail => tail.ValueAtRisk),
            ToRow("Expected shortfall", tail => tail.ExpectedShortfall),
            ToRow("Probability of loss", tail => tail.ProbabilityOfLoss),
            ToRow("Probability of wipe-out", tail => tail.ProbabilityOfWipeOut),
        ];
    }

    private static string[] ToSummaryRow(
        string label,
        IEnumerable<double?> productFigures,
        double? poolFigure,
        Func<double, string> show
    )
    {
        string ToCell(double? figure) => figure is null ? "" : show(figure.Value);
        return [label, .. productFigures.Select(ToCell), ToCell(poolFigure)];
    }

    private static bool HasAnyFigure(string[] row) => row.Skip(1).Any(cell => cell != "");

    /// <summary>A row's CS01 is that of one of its names, so it counts once for each.</summary>
    private static double? SumCs01(Deal deal, SwapRisk risk) =>
        risk.Cs01 is [] ? null : risk.Cs01.Select((cs01, row) => cs01 * deal.Portfolio.Names[row].Count).Sum();

    private static NameColumn[] ListNameColumns(SwapRisk risk)
    {
        var tenors = risk.Cs01ByTenor.SelectMany(curve => curve).Select(point => point.Tenor).Distinct();
        return
        [
            new("CS01", risk.Cs01),
            new("Hazard delta", risk.HazardDeltas),
            new("Its standard error", risk.HazardDeltaErrors),
            new("Hedge notional", risk.HedgeNotionals),
            new("Jump to default", risk.JumpsToDefault),
            new("Loading delta", risk.LoadingDeltas),
            .. tenors.Select(tenor => CreateTenorColumn(risk, tenor)),
        ];
    }

    /// <summary>A name with no quote at the tenor has a CS01 of zero there.</summary>
    private static NameColumn CreateTenorColumn(SwapRisk risk, string tenor)
    {
        double Cs01AtTenor(ValueArray<TenorCs01> curve) =>
            curve.Where(point => point.Tenor == tenor).Sum(point => point.Cs01);
        return new NameColumn($"CS01 {tenor}", [.. risk.Cs01ByTenor.Select(Cs01AtTenor)]);
    }

    /// <summary>Only the columns that were measured are shown, and the first of them ranks the names.</summary>
    private static void WriteLargestNames(
        Deal deal,
        string title,
        NameColumn[] candidates,
        Func<double, string> show,
        TextWriter output
    )
    {
        var columns = Array.FindAll(candidates, column => column.Figures.Count > 0);
        if (columns is [])
            return;

        var names = deal.Portfolio.Names;
        string[] ToRow(int row) =>
            [Show.Name(deal, row), $"{names[row].Count}", .. columns.Select(column => show(column.Figures[row]))];

        var ranking = columns[0].Figures;
        var largestRows = Enumerable
            .Range(0, names.Count)
            .OrderByDescending(row => Math.Abs(ranking[row]))
            .Take(MostNames);
        string[] headers = ["Name", "Count", .. columns.Select(column => column.Header)];

        var omission = names.Count > MostNames ? $" ({MostNames} of {names.Count}; json and csv have all)" : "";
        output.WriteLine($"\n{SafeText.Escape(title)}: one name of each row, largest first{omission}");
        TextTable.Write(output, headers, largestRows.Select(ToRow));
    }

    /// <summary>A figure for each row of the portfolio, or none if the measure was not taken.</summary>
    private sealed record NameColumn(string Header, ValueArray<double> Figures);
}
