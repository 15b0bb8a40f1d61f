using System.CommandLine;
using Cdo.Cli.Output;

namespace Cdo.Cli.Commands;

/// <summary><c>cdo compare</c> fits the models of a study to its history of quotes.</summary>
internal static class CompareCommand
{
    private const string Description =
        "Fit models to a history of tranche quotes, and test which prices it best. "
        + "Example: cdo compare examples/study.json";

    public static Command Create(Terminal terminal)
    {
        var file = new Argument<string>("study") { Description = "A study file, or - for standard input" };
        var format = Printout.CreateFormatOption();
        var command = new Command("compare", Description) { file, format };
        command.SetAction(parsed => Run(parsed.GetRequiredValue(file), parsed, parsed.GetValue(format), terminal));
        return command;
    }

    private static int Run(string path, ParseResult parsed, OutputFormat format, Terminal terminal)
    {
        var analysis = new Analysis<Study, ComparisonReport>
        {
            Compute = (study, _, execution) => study.Compare(execution),
            WriteTable = ComparisonTables.Write,
        };
        var outcome =
            from text in InputFile.Read(path, terminal)
            from study in DealSource.Beside(path, terminal.Tell).Parse(text, DealJson.ParseStudy)
            from exitCode in analysis.Run(study, parsed, format, terminal)
            select exitCode;
        return outcome.IfFail(error => terminal.PrintFailure(error, path));
    }
}
