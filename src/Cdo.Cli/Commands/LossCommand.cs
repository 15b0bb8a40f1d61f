using System.CommandLine;
using Cdo.Cli.Output;

namespace Cdo.Cli.Commands;

/// <summary><c>cdo loss</c> shows the distribution of the pool's loss at one horizon.</summary>
internal static class LossCommand
{
    private const string Description =
        "Show the distribution of the pool's loss. Example: cdo loss examples/index-tranches.json --years 3";

    public static Command Create(Terminal terminal)
    {
        var years = new System.CommandLine.Option<double?>("--years")
        {
            Description = "The horizon; maturity if left out",
        };
        var svg = new System.CommandLine.Option<string>("--svg") { Description = "Also write a chart to this file" };
        var analysis = new Analysis<Deal, LossReport>
        {
            Compute = (deal, parsed, execution) =>
                from report in deal.Loss(parsed.GetValue(years), execution)
                from saved in SaveChartIfAsked(report, parsed.GetValue(svg), DealCommand.GetDealPath(parsed))
                select report,
            WriteTable = (_, report, output) => LossTable.Write(report, output),
        };

        var command = DealCommand.Create("loss", Description, terminal, analysis);
        command.Add(years);
        command.Add(svg);
        return command;
    }

    private static Fin<Unit> SaveChartIfAsked(LossReport report, string? svgPath, string dealPath)
    {
        if (svgPath is null)
            return Unit.Default;

        var chart = LossChart.Create(report);
        return OutputFile.Write(svgPath, SvgChart.Draw(chart), dealPath);
    }
}
