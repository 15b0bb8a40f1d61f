using System.CommandLine;
using Cdo.Cli.Output;

namespace Cdo.Cli.Commands;

/// <summary><c>cdo calibrate</c> finds what a deal's quotes imply.</summary>
internal static class CalibrateCommand
{
    private const string Description =
        "Find the correlations, or a model's parameter, that the products' quotes imply. "
        + "Example: cdo calibrate examples/itraxx-2008.json";

    public static Command Create(Terminal terminal)
    {
        var analysis = new Analysis<Deal, CalibrationReport>
        {
            Compute = (deal, _, execution) => deal.Calibrate(execution),
            WriteTable = CalibrationTable.Write,
            IsComplete = report => report.Complete,
        };
        return DealCommand.Create("calibrate", Description, terminal, analysis);
    }
}
