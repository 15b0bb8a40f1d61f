using System.CommandLine;
using Cdo.Cli.Output;

namespace Cdo.Cli.Commands;

/// <summary><c>cdo price</c> prices each product of a deal.</summary>
internal static class PriceCommand
{
    private const string Description = "Price each product of a deal. Example: cdo price examples/index-tranches.json";

    public static Command Create(Terminal terminal)
    {
        var analysis = new Analysis<Deal, PriceReport>
        {
            Compute = (deal, _, execution) => deal.Price(execution),
            WriteTable = WriteTables,
        };
        return DealCommand.Create("price", Description, terminal, analysis);
    }

    private static void WriteTables(Deal deal, PriceReport report, TextWriter output)
    {
        SwapTables.Write(deal, report, output);
        FundedTables.Write(deal, report, output);
    }
}
