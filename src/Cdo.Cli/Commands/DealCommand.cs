using System.CommandLine;
using Cdo.Cli.Output;

namespace Cdo.Cli.Commands;

internal enum OutputFormat
{
    Table,
    Json,
    Csv,
}

/// <summary>What the commands on a deal file share: read it, compute a report, and print that in the format asked for.</summary>
internal static class DealCommand
{
    public static Command Create<TReport>(
        string name,
        string description,
        Terminal terminal,
        Func<Deal, ParseResult, Execution, Fin<TReport>> compute,
        Action<Deal, TReport, TextWriter> table,
        Func<TReport, int>? exitCode = null,
        Action<Deal, string, TextWriter>? csv = null
    )
        where TReport : Report
    {
        var options = new DealOptions();
        var command = Create(name, description, "deal", options.Load, terminal, compute, table, exitCode, csv);
        Array.ForEach(options.All, command.Add);
        return command;
    }

    /// <summary>A command on a deal that does its own printing, and gives its exit code.</summary>
    public static Command Create(
        string name,
        string description,
        Terminal terminal,
        Func<Deal, ParseResult, Fin<int>> run
    )
    {
        var (file, options) = (FileArgument("deal"), new DealOptions());
        var command = new Command(name, description) { file };
        Array.ForEach(options.All, command.Add);
        command.SetAction(parsed =>
            options
                .Load(PathOf(parsed), parsed, terminal)
                .Bind(deal => InputException.Catch(() => run(deal, parsed)))
                .IfFail(error => terminal.Fail(error, PathOf(parsed)))
        );
        return command;
    }

    public static string PathOf(ParseResult parsed) => parsed.GetRequiredValue<string>("deal");

    public static Command Create<TInput, TReport>(
        string name,
        string description,
        string kind,
        Func<string, ParseResult, Terminal, Fin<TInput>> load,
        Terminal terminal,
        Func<TInput, ParseResult, Execution, Fin<TReport>> compute,
        Action<TInput, TReport, TextWriter> table,
        Func<TReport, int>? exitCode = null,
        Action<TInput, string, TextWriter>? csv = null
    )
        where TReport : Report
    {
        var file = FileArgument(kind);
        var format = FormatOption();
        var command = new Command(name, description) { file, format };
        command.SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue(file);
            var outcome =
                from deal in load(path, parsed, terminal)
                from report in terminal.Work(execution => compute(deal, parsed, execution))
                from done in Print(
                    report,
                    parsed.GetValue(format),
                    output => table(deal, report, output),
                    csv is null ? Csv.Write : (json, output) => csv(deal, json, output),
                    terminal
                )
                select exitCode?.Invoke(report) ?? Terminal.Success;
            return outcome.IfFail(error => terminal.Fail(error, path));
        });
        return command;
    }

    public static System.CommandLine.Option<OutputFormat> FormatOption() =>
        new("--format", "-f") { Description = "How to print the results", HelpName = "table|json|csv" };

    /// <summary>Prints results in the format chosen. CSV is made from their JSON.</summary>
    public static void Print(
        this OutputFormat format,
        string json,
        TextWriter output,
        Action table,
        Action<string, TextWriter>? csv = null
    )
    {
        if (format == OutputFormat.Json)
            output.WriteLine(json);
        else if (format == OutputFormat.Csv)
            (csv ?? Csv.Write)(json, output);
        else
            table();
    }

    private static Argument<string> FileArgument(string kind) =>
        new(kind)
        {
            Description = $"A {kind} file{(kind == "deal" ? ", a sheet of names" : "")}, or - for standard input",
        };

    private static Fin<Unit> Print(
        Report report,
        OutputFormat format,
        Action<TextWriter> table,
        Action<string, TextWriter> csv,
        Terminal terminal
    ) =>
        DealJson
            .Write(report)
            .Map(json =>
            {
                format.Print(json, terminal.Output, () => table(terminal.Output), csv);
                terminal.Output.Flush();
                foreach (var warning in report.Warnings)
                    terminal.Warn(warning);
                return Unit.Default;
            });
}
