using System.CommandLine;
using Cdo.Cli.Output;

namespace Cdo.Cli.Commands;

/// <summary><c>cdo risk</c> shows the sensitivities, hedges and tail measures of a deal's swaps.</summary>
internal static class RiskCommand
{
    private const string Description =
        "Show deltas, hedges and tail risk. Example: cdo risk examples/index-tranches.json --measures all";

    public static Command Create(Terminal terminal)
    {
        var options = new RiskOptions();
        var analysis = new Analysis<Deal, RiskReport>
        {
            Compute = (deal, parsed, execution) =>
                options.ReadSettings(deal, parsed).Bind(settings => deal.Risk(settings, execution)),
            WriteTable = RiskTables.Write,
            WriteCsv = RiskCsv.Write,
        };

        var command = DealCommand.Create("risk", Description, terminal, analysis);
        options.AddTo(command);
        return command;
    }
}
