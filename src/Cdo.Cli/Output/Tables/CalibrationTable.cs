using Cdo.Functional.Products;

namespace Cdo.Cli.Output;

/// <summary>Each quote beside what it implies: Gaussian correlations, or values of another model's parameter.</summary>
internal static class CalibrationTable
{
    public static void Write(Deal deal, CalibrationReport report, TextWriter output)
    {
        var isGaussian = report.Results[0].ParameterValues is null;
        string[] impliedHeaders = isGaussian ? ["Base correlation", "Compound correlations"] : [report.Parameter];
        string[] ToRow(Swap quote, ImpliedQuote implied) =>
            [.. ToQuoteCells(quote), .. isGaussian ? ToCorrelationCells(implied) : ToParameterCells(implied)];

        var rows = deal.Products.Cast<Swap>().Zip(report.Results, ToRow);
        TextTable.Write(output, ["Product", "Upfront", "Running bp", .. impliedHeaders], rows);
        if (report.Model is not null)
            output.WriteLine($"To price with it, give a deal:\n\"model\": {Show.Model(report.Model)}");
    }

    /// <summary>A quote may be given as a price, which is 100 (1 - upfront).</summary>
    private static string[] ToQuoteCells(Swap quote)
    {
        var upfront = quote.Price is { } price ? 1 - (price / 100) : quote.Upfront;
        return [Show.Product(quote), Show.Percent(upfront), $"{quote.RunningBp:N2}"];
    }

    private static string[] ToCorrelationCells(ImpliedQuote implied)
    {
        var baseCorrelation = implied.BaseCorrelation is { } correlation ? ShowCorrelation(correlation) : "none";
        return [baseCorrelation, DescribeRoots(implied, ShowCorrelation)];
    }

    private static string[] ToParameterCells(ImpliedQuote implied) => [DescribeRoots(implied, value => $"{value:G6}")];

    /// <summary>Every value that reprices a quote. If none does, the spreads that the model can reach.</summary>
    private static string DescribeRoots(ImpliedQuote implied, Func<double, string> show)
    {
        if (implied.Reachable is { } range)
            return $"none; reaches {range.LowestBp:N2} to {range.HighestBp:N2} bp";

        var roots = implied.CompoundCorrelations ?? implied.ParameterValues ?? [];
        return string.Join(", ", roots.Select(show));
    }

    private static string ShowCorrelation(double correlation) => Show.Percent(correlation, decimals: 2);
}
