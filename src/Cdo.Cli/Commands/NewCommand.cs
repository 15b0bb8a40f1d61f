using System.CommandLine;

namespace Cdo.Cli.Commands;

/// <summary>The examples are built into the tool as its starting deals.</summary>
internal static class NewCommand
{
    private static readonly Dictionary<string, string> Kinds = new()
    {
        ["tranches"] = "index-tranches",
        ["dated"] = "dated-tranches",
        ["basket"] = "basket",
        ["loans"] = "loan-book",
        ["calibration"] = "itraxx-2008",
        ["bespoke"] = "bespoke",
        ["squared"] = "cdo-squared",
        ["clo"] = "clo",
        ["mortgages"] = "neier-2009",
        ["study"] = "study",
    };

    public static Command Create(Terminal terminal)
    {
        var kind = new Argument<string>("kind")
        {
            Description = $"One of {string.Join(", ", Kinds.Keys)}",
            HelpName = "kind",
            DefaultValueFactory = _ => "tranches",
        }.AcceptOnlyFromAmong([.. Kinds.Keys]);
        var command = new Command("new", "Print a commented deal to start from. Example: cdo new clo > deal.json")
        {
            kind,
        };
        command.SetAction(parsed =>
        {
            var name = $"{Kinds[parsed.GetRequiredValue(kind)]}.json";
            using var example = new StreamReader(typeof(NewCommand).Assembly.GetManifestResourceStream(name)!);
            terminal.Output.Write(
                example.ReadToEnd().Replace($"examples/{name}", "deal.json", StringComparison.Ordinal)
            );
        });
        return command;
    }
}
