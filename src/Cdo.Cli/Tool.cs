using System.CommandLine;
using Cdo.Cli.Commands;

namespace Cdo.Cli;

internal static class Tool
{
    public static int Run(string[] arguments, Terminal terminal)
    {
        var threads = new System.CommandLine.Option<int?>("--threads")
        {
            Description = "The most threads to use; every core if left out",
            HelpName = "count",
            Recursive = true,
        };
        var budget = new System.CommandLine.Option<double?>("--work-budget")
        {
            Description = "The most work for one deal, in steps of about a nanosecond; 1e12 if left out",
            HelpName = "steps",
            Recursive = true,
        };
        threads.Validators.Add(given => Require(given, 1, 4096));
        budget.Validators.Add(given => Require(given, 1, 1e16));
        var root = new RootCommand(
            "Prices collateralised debt obligations. Exit codes: 0 success, 1 no answer, 2 bad input."
        )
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
            threads,
            budget,
        };

        // A file's name may begin with @, which would otherwise name a file of further arguments.
        var parsed = root.Parse(
            arguments is [] ? ["--help"] : arguments,
            new ParserConfiguration { ResponseFileTokenReplacer = null }
        );
        if (parsed.Action is not System.CommandLine.Invocation.ParseErrorAction)
        {
            if (parsed.Errors is [] && terminal.Execution is var usual)
                terminal.Execution = usual with
                {
                    Threads = parsed.GetValue(threads) ?? usual.Threads,
                    WorkBudget = parsed.GetValue(budget) ?? usual.WorkBudget,
                };
            return parsed.Invoke(
                new InvocationConfiguration
                {
                    Output = terminal.Output,
                    Error = terminal.Error,
                    EnableDefaultExceptionHandler = false,
                }
            );
        }

        foreach (var error in parsed.Errors)
            terminal.Error.WriteLine(
                $"error: {Terminal.Safe(error.Message.ReplaceLineEndings(" ").Replace("\t", "", StringComparison.Ordinal))}"
            );
        terminal.Error.WriteLine("Run 'cdo --help' for the commands, or 'cdo COMMAND --help' for one.");
        return Terminal.BadInput;
    }

    private static void Require(System.CommandLine.Parsing.OptionResult given, double low, double high)
    {
        if (
            given.Tokens is [var token]
            && !(double.TryParse(token.Value, out var number) && number >= low && number <= high)
        )
            given.AddError(
                $"{given.Option.Name}: found {InputException.Quote(token.Value)}; expected a number from {low} to {high:G6}"
            );
    }
}
