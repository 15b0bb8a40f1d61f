using System.CommandLine;
using Cdo.Cli.Output;

namespace Cdo.Cli.Commands;

internal static class ReportCommand
{
    public static Command Create(Terminal terminal)
    {
        var output = new System.CommandLine.Option<string>("--output", "-o")
        {
            Description = "The file to write; standard output if left out",
        };
        var command = DealCommand.Create(
            "report",
            "Write one HTML page of prices, charts and risks. Example: cdo report examples/index-tranches.json -o report.html",
            terminal,
            (deal, parsed) =>
                terminal
                    .Work(execution => ReportPage.Of(Path.GetFileName(DealCommand.PathOf(parsed)), deal, execution))
                    .Bind(page =>
                    {
                        if (parsed.GetValue(output) is { } file)
                            return OutputFile.Write(file, page, DealCommand.PathOf(parsed)).Map(_ => Terminal.Success);
                        terminal.Output.Write(page);
                        return Terminal.Success;
                    })
        );
        command.Add(output);
        return command;
    }
}
