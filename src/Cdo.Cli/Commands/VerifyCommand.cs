using System.CommandLine;
using System.Text.Json;
using Cdo.Cli.Output;
using Cdo.Cli.Packs;

namespace Cdo.Cli.Commands;

internal static class VerifyCommand
{
    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        WriteIndented = true,
        NewLine = "\n",
    };

    public static Command Create(Terminal terminal)
    {
        var packs = new Argument<string[]>("packs")
        {
            Description = "Case packs, or folders of them",
            Arity = ArgumentArity.OneOrMore,
        };
        var format = DealCommand.FormatOption();
        var command = new Command(
            "verify",
            "Run case packs, and show expected beside computed. Example: cdo verify tests/Regression/Packs"
        )
        {
            packs,
            format,
        };
        command.SetAction(parsed => Run(parsed.GetRequiredValue(packs), parsed.GetValue(format), terminal));
        return command;
    }

    private static int Run(string[] paths, OutputFormat format, Terminal terminal)
    {
        var files = paths.SelectMany(path =>
            Directory.Exists(path) && Directory.GetFiles(path, "*.json", SearchOption.AllDirectories) is [_, ..] found
                ? [.. found.Order(StringComparer.Ordinal)]
                : new[] { path }
        );
        var packs = files.Select(path => (Path: path, Pack: InputFile.Read(path, terminal).Bind(Pack.Parse))).ToArray();
        var worst = packs.Max(file => file.Pack.Match(_ => Terminal.Success, error => terminal.Fail(error, file.Path)));
        if (worst != Terminal.Success)
            return worst;

        var cases = packs.SelectMany(file => ((Pack)file.Pack).Cases.Select(item => (file.Path, Case: item))).ToArray();
        var checks = terminal.Work(execution =>
            cases
                .Index()
                .SelectMany(item =>
                {
                    execution.Progress?.Report((double)item.Index / cases.Length);
                    return item.Item.Case.Run(item.Item.Path, execution with { Progress = null });
                })
                .ToArray()
        );
        if (terminal.Execution.Cancellation.IsCancellationRequested)
            return Terminal.Interrupted;

        var json = JsonSerializer.Serialize(new { results = checks, warnings = Array.Empty<Warning>() }, Json);
        format.Print(json, terminal.Output, () => Print(checks, terminal.Output));
        return checks.All(check => check.Passed) ? Terminal.Success : Terminal.NoAnswer;
    }

    private static void Print(Comparison[] checks, TextWriter output)
    {
        foreach (var pack in checks.GroupBy(check => check.Pack))
        {
            output.WriteLine(Terminal.Safe(pack.Key));
            TextTable.Write(
                output,
                ["Case", "Figure", "Computed", "Reference", "Published", ""],
                pack.Select(
                    (check, i) =>
                        new[]
                        {
                            i > 0 && pack.ElementAt(i - 1).Case == check.Case ? "" : check.Case,
                            check.Path,
                            $"{check.Computed:G8}",
                            $"{check.Reference:G8}",
                            $"{check.Published}",
                            (check.Passed ? "ok" : "FAILED") + (check.Note is null ? "" : $": {check.Note}"),
                        }
                ),
                textColumns: 2
            );
        }

        output.WriteLine(
            $"{checks.Count(check => check.Passed)} passed, {checks.Count(check => !check.Passed)} failed"
        );
    }
}
