using System.CommandLine;
using Cdo.Cli.Output;

namespace Cdo.Cli.Commands;

/// <summary><c>cdo report</c> writes a deal as one HTML page.</summary>
internal static class ReportCommand
{
    private const string Description =
        "Write one HTML page of prices, charts and risks. "
        + "Example: cdo report examples/index-tranches.json -o report.html";

    public static Command Create(Terminal terminal)
    {
        var output = new System.CommandLine.Option<string>("--output", "-o")
        {
            Description = "The file to write; standard output if left out",
        };
        var command = new Command("report", Description);
        DealCommand.SetAction(command, terminal, (deal, parsed) =>
            Run(deal, DealCommand.GetDealPath(parsed), parsed.GetValue(output), terminal)
        );
        command.Add(output);
        return command;
    }

    private static Fin<int> Run(Deal deal, string dealPath, string? outputPath, Terminal terminal)
    {
        var title = Path.GetFileName(dealPath);
        return from page in terminal.RunWithProgress(execution => ReportPage.Create(title, deal, execution))
            from written in WritePage(page, dealPath, outputPath, terminal)
            select ExitCode.Success;
    }

    private static Fin<Unit> WritePage(string page, string dealPath, string? outputPath, Terminal terminal)
    {
        if (outputPath is not null)
            return OutputFile.Write(outputPath, page, dealPath);

        terminal.Output.Write(page);
        return Unit.Default;
    }
}
