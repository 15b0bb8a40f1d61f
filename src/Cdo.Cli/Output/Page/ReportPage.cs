using Cdo.Functional.Cashflows;
using Cdo.Functional.Pricing;
using Cdo.Functional.Products;

namespace Cdo.Cli.Output;

/// <summary>A deal as one page. Only the prices must succeed: any other section that fails says why.</summary>
internal static class ReportPage
{
    /// <summary>A deal with no model is priced on the base correlations that its quotes imply.</summary>
    public static Fin<string> Create(string title, Deal given, Execution execution)
    {
        var quoted = QuotedTranches.FindAndCalibrate(given, execution);
        var deal = given with { Model = given.Model ?? quoted?.ImpliedModel };

        // A cancellation must end the page, rather than be shown as the reason for each missing section.
        return from prices in deal.Price(execution)
            let sections = CreateSections(deal, prices, quoted, execution)
            from notCancelled in execution.Validate()
            select Html.Page(title, sections);
    }

    private static List<string> CreateSections(
        Deal deal,
        PriceReport prices,
        QuotedTranches? quoted,
        Execution execution
    )
    {
        var charts = new ReportCharts(deal, execution);
        var hasSwaps = deal.Products.Any(product => product is Swap);

        List<string> sections =
        [
            Html.WideSection("Prices", RenderPrices(deal, prices)),
            ChartSection("Loss distribution at maturity", charts.ChartLossDistribution()),
        ];
        if (hasSwaps)
        {
            sections.Add(ChartSection("Expected loss over time", charts.ChartLossOverTime()));
            sections.Add(ChartSection("Spread against correlation", charts.ChartSpreadAgainstCorrelation()));
        }

        if (quoted is not null)
            sections.Add(ChartSection("Correlation smile of the quotes", quoted.ChartSmile()));
        if (hasSwaps)
            sections.Add(SectionOrReason("Top name risks", NameRisksSection.Render(deal, execution)));
        sections.AddRange(deal.Products.OfType<CashflowCdo>().Select(cdo => NoteCashSection(cdo, charts)));
        sections.Add(Html.WideSection("Inputs", InputsSection.Render(deal)));
        return sections;
    }

    private static string NoteCashSection(CashflowCdo cdo, ReportCharts charts)
    {
        var scenario = ReportCharts.NeedsSimulatedPath(cdo) ? "on the first path" : "with no defaults";
        return ChartSection($"{Show.Product(cdo)}: cash {scenario}", charts.ChartNoteCash(cdo));
    }

    private static string ChartSection(string title, Fin<Chart> chart) =>
        SectionOrReason(title, chart.Map(SvgChart.Draw));

    private static string SectionOrReason(string title, Fin<string> bodyHtml)
    {
        var bodyOrReason = bodyHtml.IfFail(error => Html.Paragraph($"Not shown: {error.Faults()[0].Message}."));
        return Html.Section(title, bodyOrReason);
    }

    /// <summary>One table for all the swaps, one for each funded product, and then the warnings.</summary>
    private static string RenderPrices(Deal deal, PriceReport report)
    {
        var parts = new List<string>();
        if (report.Swaps.Count > 0)
            parts.Add(Html.Table(SwapTables.PriceHeaders, SwapTables.ListPriceRows(deal, report.Swaps)));

        foreach (var (product, price) in Enumerable.Zip(deal.Products, report.Results))
        {
            if (product is Swap)
                continue;

            parts.Add(Html.Paragraph(Show.Product(product)));
            parts.Add(RenderFundedPrice(product, price));
        }

        foreach (var warning in report.Warnings)
            parts.Add(Html.Paragraph($"Warning: {warning.Path}: {warning.Message}"));
        return string.Concat(parts);
    }

    private static string RenderFundedPrice(Product product, ProductPrice price)
    {
        if (price is MortgagePrice mortgagePrice)
            return Html.Table(FundedTables.MortgageHeaders, [FundedTables.ToMortgageRow(mortgagePrice)]);

        var rows = FundedTables.ListCashflowRows((CashflowCdo)product, (CashflowPrice)price);
        return Html.Table(FundedTables.CashflowHeaders, rows);
    }
}
