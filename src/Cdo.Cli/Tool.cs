using System.CommandLine;
using Cdo.Cli.Commands;

namespace Cdo.Cli;

internal static class Tool
{
    public static int Run(string[] arguments, Terminal terminal)
    {
        var root = new RootCommand("Prices collateralised debt obligations. Exit codes: 0 success, 1 no answer, 2 bad input.")
        {
            PriceCommand.Create(terminal),
            LossCommand.Create(terminal),
            RiskCommand.Create(terminal),
            CalibrateCommand.Create(terminal),
            CompareCommand.Create(terminal),
            CashflowsCommand.Create(terminal),
            SweepCommand.Create(terminal),
            BookCommand.Create(terminal),
            ReportCommand.Create(terminal),
            NewCommand.Create(terminal),
            SchemaCommand.Create(terminal),
            VerifyCommand.Create(terminal),
        };

        // A file's name may begin with @, which would otherwise name a file of further arguments.
        var parsed = root.Parse(arguments is [] ? ["--help"] : arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Action is not System.CommandLine.Invocation.ParseErrorAction)
            return parsed.Invoke(new InvocationConfiguration { Output = terminal.Output, Error = terminal.Error, EnableDefaultExceptionHandler = false });

        foreach (var error in parsed.Errors)
            terminal.Error.WriteLine($"error: {Terminal.Safe(error.Message.ReplaceLineEndings(" ").Replace("\t", "", StringComparison.Ordinal))}");
        terminal.Error.WriteLine("Run 'cdo --help' for the commands, or 'cdo COMMAND --help' for one.");
        return Terminal.BadInput;
    }
}
