using Cdo.Functional.Products;
using Cdo.Functional.Risk;

namespace Cdo.Cli.Output;

/// <summary>The part of a page that lists the names whose hazard rates matter most to the swaps.</summary>
internal static class NameRisksSection
{
    private const int MostNames = 10;
    private const double BasisPoint = 1e-4;

    public static Fin<string> Render(Deal deal, Execution execution)
    {
        var swapsOnly = deal with { Products = [.. deal.Products.OfType<Swap>()] };
        var settings = new RiskSettings { Measures = [Measure.HazardDeltas] };
        return swapsOnly.Risk(settings, execution).Map(report => RenderDeltas(swapsOnly, report.Results));
    }

    /// <summary>Names are ranked by the sum over the swaps of the sizes of their deltas.</summary>
    private static string RenderDeltas(Deal deal, ValueArray<SwapRisk> risks)
    {
        if (risks.Any(risk => risk.HazardDeltas is []))
            return Html.Paragraph("Not shown: this model has no deltas by name.");

        IEnumerable<double> GainsPerBp(int row) => risks.Select(risk => BasisPoint * risk.HazardDeltas[row]);
        string[] ToRow(int row) => [Show.Name(deal, row), .. GainsPerBp(row).Select(Show.Money)];

        var largestRows = Enumerable
            .Range(0, deal.Portfolio.Names.Count)
            .OrderByDescending(row => GainsPerBp(row).Sum(Math.Abs))
            .Take(MostNames);
        var table = Html.Table(["Name", .. deal.Products.Select(Show.Product)], largestRows.Select(ToRow));
        return Html.Paragraph("The buyer's gain, in money, when one name's hazard rises by 1 bp.") + table;
    }
}
