using Cdo.Functional.Pricing;
using Cdo.Functional.Products;

namespace Cdo.Cli.Output;

/// <summary>The prices of swaps, for the terminal and for a page.</summary>
internal static class SwapTable
{
    public static string[] Headers =>
        ["Product", "Par spread bp", "Error bp", "Fair upfront", "Expected loss", "Protection", "Annuity", "Value"];

    public static IEnumerable<string[]> Rows(Swap[] swaps, ValueArray<SwapPrice> prices) =>
        prices.Zip(swaps, (price, product) =>
            new[]
            {
                Show.Product(product),
                $"{price.ParSpreadBp:N2}",
                Show.Bound(price.ErrorBp),
                Show.Percent(price.FairUpfront),
                Show.Percent(price.ExpectedLoss),
                $"{price.ProtectionLeg:F6}",
                $"{price.RiskyAnnuity:F4}",
                Show.Money(price.Value),
            }
        );
}
