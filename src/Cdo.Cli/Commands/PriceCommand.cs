using System.CommandLine;
using Cdo.Cli.Output;
using Cdo.Functional.Losses;
using Cdo.Functional.Pricing;
using Cdo.Functional.Products;

namespace Cdo.Cli.Commands;

internal static class PriceCommand
{
    public static Command Create(Terminal terminal) =>
        DealCommand.Create(
            "price",
            "Price each product of a deal. Example: cdo price examples/index-tranches.json",
            terminal,
            (deal, _, execution) => deal.Price(execution),
            Print
        );

    private static void Print(Deal deal, PriceReport report, TextWriter output)
    {
        if (report.Swaps is [_, ..] prices)
            PrintSwaps(deal, [.. deal.Products.OfType<Swap>()], prices, output);
        foreach (var (product, price) in Enumerable.Zip(deal.Products, report.Results))
            CashTables.Write(product, price, output);
    }

    private static void PrintSwaps(Deal deal, Swap[] swaps, ValueArray<SwapPrice> prices, TextWriter output)
    {
        TextTable.Write(output, SwapTable.Headers, SwapTable.Rows(swaps, prices));
        if (deal.ValuationDate is not null || prices.Any(price => price.OutstandingNotional != price.Notional))
        {
            output.WriteLine();
            TextTable.Write(
                output,
                ["Product", "Outstanding notional", "Price", "Clean upfront", "Accrued", "Cash amount"],
                prices.Zip(swaps, (price, product) =>
                    new[]
                    {
                        Show.Product(product),
                        Show.Money(price.OutstandingNotional),
                        $"{price.Price:F4}",
                        Show.Money(price.OutstandingNotional * price.FairUpfront),
                        Show.Money(price.OutstandingNotional * price.Accrued ?? 0),
                        Show.Money(price.CashAmount ?? (price.OutstandingNotional * price.FairUpfront)),
                    }
                )
            );
        }

        if (prices[0].Paths is { } paths)
            output.WriteLine($"Simulated on {paths:N0} paths. Each error is one standard error.");
        if (prices.Max(price => price.Approximation) is not Approximation.None and var approximation)
            output.WriteLine($"{Show.Approximation(approximation)} The errors shown allow for this.");
    }
}
