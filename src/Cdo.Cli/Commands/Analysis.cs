using System.CommandLine;
using Cdo.Cli.Output;

namespace Cdo.Cli.Commands;

/// <summary>How a command gets one of the library's reports from a deal or a study, and how it shows that.</summary>
internal sealed class Analysis<TInput, TReport>
    where TReport : Report
{
    /// <summary>Computes the report. The parsed arguments hold the command's own options.</summary>
    public required Func<TInput, ParseResult, Execution, Fin<TReport>> Compute { get; init; }

    public required Action<TInput, TReport, TextWriter> WriteTable { get; init; }

    /// <summary>Makes CSV from the report's JSON. By default it has one row for each result.</summary>
    public Action<TInput, string, TextWriter> WriteCsv { get; init; } =
        (_, json, output) => Csv.WriteResults(json, output);

    /// <summary>Whether a report answers all that was asked. One that does not is still printed.</summary>
    public Func<TReport, bool> IsComplete { get; init; } = _ => true;

    /// <summary>Computes and prints the report, and gives the exit code.</summary>
    public Fin<int> Run(TInput input, ParseResult parsed, OutputFormat format, Terminal terminal)
    {
        var computed = terminal.RunWithProgress(execution => Compute(input, parsed, execution));
        return computed.Bind(report => PrintReport(input, report, format, terminal));
    }

    private Fin<int> PrintReport(TInput input, TReport report, OutputFormat format, Terminal terminal)
    {
        var printout = new Printout(output => WriteTable(input, report, output), () => DealJson.Write(report))
        {
            WriteCsv = (json, output) => WriteCsv(input, json, output),
        };
        var printed = printout.Print(format, terminal.Output);
        return printed.Map(_ =>
        {
            // The output is buffered, and on a screen the warnings should come after it.
            terminal.Output.Flush();
            terminal.PrintWarnings(report.Warnings);
            return IsComplete(report) ? ExitCode.Success : ExitCode.NoAnswer;
        });
    }
}
