using System.CommandLine;

namespace Cdo.Cli.Commands;

/// <summary><c>cdo new</c> prints a deal to start from: one of the examples, which are built into the tool.</summary>
internal static class NewCommand
{
    private const string Description = "Print a commented deal to start from. Example: cdo new clo > deal.json";

    private static readonly Dictionary<string, string> ExampleByKind = new()
    {
        ["tranches"] = "index-tranches.json",
        ["dated"] = "dated-tranches.json",
        ["basket"] = "basket.json",
        ["loans"] = "loan-book.json",
        ["calibration"] = "itraxx-2008.json",
        ["bespoke"] = "bespoke.json",
        ["squared"] = "cdo-squared.json",
        ["clo"] = "clo.json",
        ["mortgages"] = "neier-2009.json",
        ["study"] = "study.json",
    };

    public static Command Create(Terminal terminal)
    {
        var kind = new Argument<string>("kind")
        {
            Description = $"One of {string.Join(", ", ExampleByKind.Keys)}",
            HelpName = "kind",
            DefaultValueFactory = _ => "tranches",
        };
        kind.AcceptOnlyFromAmong([.. ExampleByKind.Keys]);

        var command = new Command("new", Description) { kind };
        command.SetAction(parsed => terminal.Output.Write(ReadExample(parsed.GetRequiredValue(kind))));
        return command;
    }

    private static string ReadExample(string kind)
    {
        var fileName = ExampleByKind[kind];
        using var reader = new StreamReader(typeof(NewCommand).Assembly.GetManifestResourceStream(fileName)!);

        // An example's first line is the command to try on it, which should name the user's copy.
        return reader.ReadToEnd().Replace($"examples/{fileName}", "deal.json", StringComparison.Ordinal);
    }
}
