namespace Cdo.Validation;

/// <summary>Quotes from a deal's own model, for a calibration to recover. Shared with tests and benchmarks.</summary>
internal static class ParQuotes
{
    /// <summary>
    /// The deal with each swap's running premium set to its par spread. Every product must be a swap, and a deal that
    /// cannot be priced throws.
    /// </summary>
    public static Deal QuotedAtPar(this Deal deal)
    {
        var prices = deal.Price().ThrowIfFail().Swaps;
        var quotedSwaps = deal
            .Products.Cast<Swap>()
            .Select((swap, i) => swap with { RunningBp = prices[i].ParSpreadBp });
        return deal with { Products = [.. quotedSwaps] };
    }
}
