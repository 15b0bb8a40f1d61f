using Cdo.Functional.Products;

namespace Cdo.Cli.Output;

/// <summary>The base and compound correlations of tranche quotes against their detachments.</summary>
internal static class SmileChart
{
    /// <summary>Two lines for each maturity. A quote that no correlation reprices has no point.</summary>
    public static Chart Create(Deal quotes, CalibrationReport report)
    {
        var quotesByMaturity = quotes
            .Products.Cast<Tranche>()
            .Zip(report.Results, (tranche, implied) => new SolvedQuote(tranche, implied))
            .OrderBy(quote => quote.Tranche.Detach)
            .GroupBy(quote => Show.MaturitySuffix(quote.Tranche));

        var traces = new List<Trace>();
        foreach (var maturity in quotesByMaturity)
        {
            traces.Add(CreateTrace($"Base{maturity.Key}", maturity, implied => implied.BaseCorrelation));
            traces.Add(CreateTrace($"Compound, lowest root{maturity.Key}", maturity, FindLowestCompoundCorrelation));
        }

        return new Chart("Detachment, % of the pool", "Implied correlation", [.. traces]);
    }

    private static Trace CreateTrace(
        string label,
        IEnumerable<SolvedQuote> quotes,
        Func<ImpliedQuote, double?> getCorrelation
    )
    {
        var points =
            from quote in quotes
            let correlation = getCorrelation(quote.Implied)
            where correlation is not null
            select new ChartPoint(100 * quote.Tranche.Detach, correlation.Value);
        return new Trace(label, [.. points]);
    }

    private static double? FindLowestCompoundCorrelation(ImpliedQuote implied) =>
        implied.CompoundCorrelations is [var lowest, ..] ? lowest : null;

    /// <summary>A quoted tranche, and the correlations that it implies.</summary>
    private sealed record SolvedQuote(Tranche Tranche, ImpliedQuote Implied);
}
