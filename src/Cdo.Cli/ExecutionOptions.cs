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
        threads.Validators.Add(given => RequireValid(given, count => new Execution { Threads = (int)count }));
        workBudget.Validators.Add(given => RequireValid(given, steps => new Execution { WorkBudget = steps }));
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

    /// <summary>
    /// Asks the library whether it allows a value. This cannot wait for the first call, since <c>cdo book</c> shares
    /// out the threads itself.
    /// </summary>
    private static void RequireValid(OptionResult given, Func<double, Execution> toSettings)
    {
        if (given.Tokens is not [var token])
            return;

        // Text that is no number stands as NaN, or as 0 threads. Both are refused, with the range that is allowed.
        var number = double.TryParse(token.Value, out var parsed) ? parsed : double.NaN;
        var faults = toSettings(number).Validate().Match(_ => [], error => error.Faults());
        foreach (var fault in faults)
        {
            var asTyped = fault with { Path = given.Option.Name, Found = InputException.Quote(token.Value) };
            given.AddError(asTyped.Message);
        }
    }
}
