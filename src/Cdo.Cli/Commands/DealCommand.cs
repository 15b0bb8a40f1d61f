using System.CommandLine;

namespace Cdo.Cli.Commands;

/// <summary>
/// What the commands on a deal share: they read it from a file or make it from a sheet of names, and print any faults.
/// </summary>
internal static class DealCommand
{
    private const string DealArgument = "deal";

    /// <summary>A command that computes one report, and prints it in the format asked for.</summary>
    public static Command Create<TReport>(
        string name,
        string description,
        Terminal terminal,
        Analysis<Deal, TReport> analysis
    )
        where TReport : Report
    {
        var format = Printout.CreateFormatOption();
        var command = new Command(name, description) { format };
        SetAction(command, terminal, (deal, parsed) => analysis.Run(deal, parsed, parsed.GetValue(format), terminal));
        return command;
    }

    /// <summary>Makes a command take a deal and hand it to <paramref name="run"/>, which gives the exit code.</summary>
    public static void SetAction(Command command, Terminal terminal, Func<Deal, ParseResult, Fin<int>> run)
    {
        var file = new Argument<string>(DealArgument)
        {
            Description = "A deal file, a sheet of names, or - for standard input",
        };
        command.Add(file);

        var dealOptions = new DealOptions();
        foreach (var option in dealOptions.All)
            command.Add(option);

        command.SetAction(parsed =>
        {
            var path = GetDealPath(parsed);
            var exitCode = dealOptions.Load(path, parsed, terminal).Bind(deal => run(deal, parsed));
            return exitCode.IfFail(error => terminal.PrintFailure(error, path));
        });
    }

    /// <summary>The deal's file as the user gave it, or - for standard input.</summary>
    public static string GetDealPath(ParseResult parsed) => parsed.GetRequiredValue<string>(DealArgument);
}
