using Cdo.Functional.Pricing;
using Cdo.Functional.Products;
using Cdo.Functional.Simulation;
using Cdo.Functional.Valuation;

namespace Cdo.Functional.Deals;

/// <summary>The last stage for swaps: from their legs to prices and warnings.</summary>
internal static class SwapReporting
{
    /// <summary>The prices of the deal's swaps, from the legs of each.</summary>
    public static Fin<PriceReport> ReportPrices(Deal deal, ResolvedDeal resolved, Legs[] legs, WorkMeter meter)
    {
        var paths = PathsOfSwaps(deal);
        var prices = new ProductPrice[legs.Length];
        for (var i = 0; i < legs.Length; i++)
        {
            if (legs[i].RequireParSpread(paths[i]).Failed(out var priced, out var error))
                return error;

            var swap = resolved.Swaps[i];
            prices[i] = priced.ToPrice(swap, resolved.Context.OriginalNotional(swap, meter));
        }

        return new PriceReport { Results = new(prices), Warnings = CollectWarnings(resolved, legs, paths) };
    }

    /// <summary>What the reader should know about the model, the market and these legs of the deal's swaps.</summary>
    public static ValueArray<Warning> CollectWarnings(Deal deal, ResolvedDeal resolved, Legs[] legs) =>
        CollectWarnings(resolved, legs, PathsOfSwaps(deal));

    private static ValueArray<Warning> CollectWarnings(ResolvedDeal resolved, Legs[] legs, string[] paths)
    {
        var context = resolved.Context;
        List<Warning> warnings = [];
        var isSemiAnalytic = legs.Length > 0 && !context.Method.Simulates;
        if (isSemiAnalytic && context.Model?.SemiAnalyticCaveat is { } caveat)
            warnings.Add(new Warning(WarningCode.ApproximateModel, "method", caveat));

        warnings.AddRange(resolved.Market.Warnings);
        for (var i = 0; i < legs.Length; i++)
            warnings.AddRange(WarnOfSwap(context, legs[i], paths[i]));

        // A fault of the model's curve comes with every tranche that it prices.
        return [.. warnings.Distinct()];
    }

    private static string[] PathsOfSwaps(Deal deal) =>
        [
            .. Enumerable
                .Range(0, deal.Products.Count)
                .Where(place => deal.Products[place] is Swap)
                .Select(Deal.PathOfProduct),
        ];

    private static IEnumerable<Warning> WarnOfSwap(PricingContext context, Legs legs, string path)
    {
        var allowedBp = context.Method is MonteCarlo simulation
            ? simulation.TargetErrorBp
            : context.Accuracy.AllowedBp(legs.ParSpreadBp, legs.Approximation);
        foreach (var warning in Warning.IfInaccurate(path, legs.HasParSpread ? legs.ErrorBp : null, allowedBp))
            yield return warning;

        if (legs.OutstandingShare == 0)
            yield return new Warning(
                WarningCode.Exhausted,
                path,
                "past defaults have used up this tranche, so all its figures are zero"
            );

        // An empty path means the swap itself, whose place the lower stages do not know.
        foreach (var warning in legs.Warnings)
            yield return warning.Path.Length == 0 ? warning with { Path = path } : warning;
    }
}
