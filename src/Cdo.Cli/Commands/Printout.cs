using Cdo.Cli.Output;

namespace Cdo.Cli.Commands;

/// <summary>A command's results, ready to print in any format.</summary>
/// <param name="WriteTable">Writes them for reading.</param>
/// <param name="ToJson">Gives them as JSON, with a list under "results".</param>
internal sealed record Printout(Action<TextWriter> WriteTable, Func<Fin<string>> ToJson)
{
    /// <summary>Makes CSV from the JSON.</summary>
    public Action<string, TextWriter> WriteCsv { get; init; } = Csv.WriteResults;

    public static System.CommandLine.Option<OutputFormat> CreateFormatOption() =>
        new("--format", "-f") { Description = "How to print the results", HelpName = "table|json|csv" };

    public Fin<Unit> Print(OutputFormat format, TextWriter output) =>
        ToJson()
            .Map(json =>
            {
                if (format == OutputFormat.Json)
                    output.WriteLine(json);
                else if (format == OutputFormat.Csv)
                    WriteCsv(json, output);
                else
                    WriteTable(output);
                return Unit.Default;
            });
}
