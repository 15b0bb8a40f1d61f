using Cdo.Functional.Losses;
using Cdo.Functional.Pricing;
using Cdo.Functional.Products;

namespace Cdo.Cli.Output;

/// <summary>The prices of a deal's swaps, for the terminal and for a page.</summary>
internal static class SwapTables
{
    public static string[] PriceHeaders =>
        ["Product", "Par spread bp", "Error bp", "Fair upfront", "Expected loss", "Protection", "Annuity", "Value"];

    private static string[] SettlementHeaders =>
        ["Product", "Outstanding notional", "Price", "Clean upfront", "Accrued", "Cash amount"];

    public static IEnumerable<string[]> ListPriceRows(Deal deal, ValueArray<SwapPrice> prices) =>
        deal.Products.OfType<Swap>().Zip(prices, ToPriceRow);

    /// <summary>Writes nothing for a deal with no swaps.</summary>
    public static void Write(Deal deal, PriceReport report, TextWriter output)
    {
        var prices = report.Swaps;
        if (prices.Count == 0)
            return;

        TextTable.Write(output, PriceHeaders, ListPriceRows(deal, prices));

        // The money at settlement needs a table of its own once there is accrued premium, or notional already lost.
        var isDated = deal.ValuationDate is not null;
        if (isDated || prices.Any(price => price.OutstandingNotional != price.Notional))
        {
            output.WriteLine();
            TextTable.Write(output, SettlementHeaders, deal.Products.OfType<Swap>().Zip(prices, ToSettlementRow));
        }

        if (prices[0].Paths is { } paths)
            output.WriteLine($"Simulated on {paths:N0} paths. Each error is one standard error.");

        var approximation = prices.Max(price => price.Approximation);
        if (approximation != Approximation.None)
            output.WriteLine($"{Show.ApproximationNotice(approximation)} The errors shown allow for this.");
    }

    private static string[] ToPriceRow(Swap swap, SwapPrice price) =>
        [
            Show.Product(swap),
            $"{price.ParSpreadBp:N2}",
            Show.ErrorBound(price.ErrorBp),
            Show.Percent(price.FairUpfront),
            Show.Percent(price.ExpectedLoss),
            $"{price.ProtectionLeg:F6}",
            $"{price.RiskyAnnuity:F4}",
            Show.Money(price.Value),
        ];

    /// <summary>An undated swap has no accrued premium, so its cash amount is the clean upfront.</summary>
    private static string[] ToSettlementRow(Swap swap, SwapPrice price)
    {
        var cleanUpfront = price.OutstandingNotional * price.FairUpfront;
        var accrued = price.OutstandingNotional * (price.Accrued ?? 0);
        return
        [
            Show.Product(swap),
            Show.Money(price.OutstandingNotional),
            $"{price.Price:F4}",
            Show.Money(cleanUpfront),
            Show.Money(accrued),
            Show.Money(price.CashAmount ?? cleanUpfront),
        ];
    }
}
