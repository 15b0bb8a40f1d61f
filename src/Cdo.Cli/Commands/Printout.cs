using Cdo.Cli.Output;

namespace Cdo.Cli.Commands;

/// <summary>A command's results, ready to print in any format.</summary>
/// <param name="WriteTable">Writes them for reading.</param>
/// <param name="ToJson">Gives them as JSON, with a list under "results". A table does not call it.</param>
internal sealed record Printout(Action<TextWriter> WriteTable, Func<Fin<string>> ToJson)
{
    /// <summary>Makes CSV from the JSON.</summary>
    public Action<string, TextWriter> WriteCsv { get; init; } = Csv.WriteResults;

    public static System.CommandLine.Option<OutputFormat> CreateFormatOption() =>
        new("--format", "-f") { Description = "How to print the results", HelpName = "table|json|csv" };

    public Fin<Unit> Print(OutputFormat format, TextWriter output)
    {
        switch (format)
        {
            case OutputFormat.Json:
                return PrintFromJson(output.WriteLine);
            case OutputFormat.Csv:
                return PrintFromJson(json => WriteCsv(json, output));
            default:
                WriteTable(output);
                return Unit.Default;
        }
    }

    private Fin<Unit> PrintFromJson(Action<string> write) =>
        ToJson()
            .Map(json =>
            {
                write(json);
                return Unit.Default;
            });
}
