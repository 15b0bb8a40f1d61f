using System.CommandLine;
using System.CommandLine.Parsing;

namespace Cdo.Cli;

/// <summary>The options that every command takes: how many threads it may use, and how much work it may do.</summary>
internal sealed class ExecutionOptions
{
    public const string WorkBudgetFlag = "--work-budget";

    private readonly System.CommandLine.Option<int?> threads = new("--threads")
    {
        Description = "The most threads to use; every core if left out",
        HelpName = "count",
        Recursive = true,
    };

    private readonly System.CommandLine.Option<double?> workBudget = new(WorkBudgetFlag)
    {
        Description = "The most work for one deal, in steps of about a nanosecond; 1e12 if left out",
        HelpName = "steps",
        Recursive = true,
    };

    public void AddTo(Command command)
    {
        threads.Validators.Add(given => Require(given, 1, 4096));
        workBudget.Validators.Add(given => Require(given, 1, 1e16));
        command.Add(threads);
        command.Add(workBudget);
    }

    /// <summary>The default settings, with any that the user gave in their place.</summary>
    public Execution Override(Execution defaults, ParseResult parsed) =>
        defaults with
        {
            Threads = parsed.GetValue(threads) ?? defaults.Threads,
            WorkBudget = parsed.GetValue(workBudget) ?? defaults.WorkBudget,
        };

    private static void Require(OptionResult given, double low, double high)
    {
        if (given.Tokens is not [var token])
            return;

        var isInRange = double.TryParse(token.Value, out var number) && number >= low && number <= high;
        if (isInRange)
            return;

        var found = InputException.Quote(token.Value);
        given.AddError($"{given.Option.Name}: found {found}; expected a number from {low} to {high:G6}");
    }
}
