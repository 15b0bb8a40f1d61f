using System.CommandLine;
using System.CommandLine.Invocation;
using Cdo.Cli.Commands;

namespace Cdo.Cli;

/// <summary>The whole tool, as a function from arguments and streams to an exit code.</summary>
internal static class Tool
{
    private const string Description =
        "Prices collateralised debt obligations. Exit codes: 0 success, 1 no answer, 2 bad input.";

    public static int Run(string[] arguments, Terminal terminal)
    {
        var root = CreateRootCommand(terminal);
        var executionOptions = new ExecutionOptions();
        executionOptions.AddTo(root);

        // A file's name may begin with @, which would otherwise name a file of further arguments.
        var parsing = new ParserConfiguration { ResponseFileTokenReplacer = null };
        var parsed = root.Parse(arguments is [] ? ["--help"] : arguments, parsing);
        if (parsed.Action is ParseErrorAction)
            return PrintUsageErrors(parsed, terminal);

        // A request for help is answered in spite of errors, but then the options cannot be read.
        if (parsed.Errors is [])
            terminal.Execution = executionOptions.Override(terminal.Execution, parsed);

        var invocation = new InvocationConfiguration
        {
            Output = terminal.Output,
            Error = terminal.Error,
            EnableDefaultExceptionHandler = false,
        };
        return parsed.Invoke(invocation);
    }

    private static RootCommand CreateRootCommand(Terminal terminal) =>
        new(Description)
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

    private static int PrintUsageErrors(ParseResult parsed, Terminal terminal)
    {
        foreach (var error in parsed.Errors)
        {
            var oneLine = error.Message.ReplaceLineEndings(" ").Replace("\t", "", StringComparison.Ordinal);
            terminal.Tell($"error: {oneLine}");
        }

        terminal.Tell("Run 'cdo --help' for the commands, or 'cdo COMMAND --help' for one.");
        return ExitCode.BadInput;
    }
}
