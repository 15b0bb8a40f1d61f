using System.CommandLine;
using Cdo.Cli.Output;
using Cdo.Functional.Losses;

namespace Cdo.Cli.Commands;

internal static class PriceCommand
{
    public static Command Create(Terminal terminal) => DealCommand.Create(
        "price", "Price each product of a deal. Example: cdo price examples/index-tranches.json", terminal, (deal, _, execution) => deal.Price(execution), Print);

    private static void Print(Deal deal, PriceReport report, TextWriter output)
    {
        TextTable.Write(
            output,
            ["Product", "Par spread bp", "Error bp", "Fair upfront", "Expected loss", "Protection", "Annuity", "Value"],
            report.Results.Zip(deal.Products, (price, product) => new[]
            {
                Show.Product(product), $"{price.ParSpreadBp:N2}", Show.Bound(price.ErrorBp), Show.Percent(price.FairUpfront),
                Show.Percent(price.ExpectedLoss), $"{price.ProtectionLeg:F6}", $"{price.RiskyAnnuity:F4}", Show.Money(price.Value),
            }));
        if (deal.ValuationDate is not null || report.Results.Any(price => price.OutstandingNotional != price.Notional))
        {
            output.WriteLine();
            TextTable.Write(
                output,
                ["Product", "Outstanding notional", "Price", "Clean upfront", "Accrued", "Cash amount"],
                report.Results.Zip(deal.Products, (price, product) => new[]
                {
                    Show.Product(product), Show.Money(price.OutstandingNotional), $"{price.Price:F4}", Show.Money(price.OutstandingNotional * price.FairUpfront),
                    Show.Money(price.OutstandingNotional * price.Accrued ?? 0), Show.Money(price.CashAmount ?? (price.OutstandingNotional * price.FairUpfront)),
                }));
        }

        if (report.Results[0].Paths is { } paths)
            output.WriteLine($"Simulated on {paths:N0} paths. Each error is one standard error.");
        if (report.Results.Max(price => price.Approximation) is not Approximation.None and var approximation)
            output.WriteLine($"{Show.Approximation(approximation)} The errors shown allow for this.");
    }
}
