using System.CommandLine;
using System.Text.Json;
using Cdo.Cli.Output;
using Cdo.Cli.Packs;
using LanguageExt.Common;

namespace Cdo.Cli.Commands;

/// <summary><c>cdo verify</c> runs case packs.</summary>
internal static class VerifyCommand
{
    private const string Description =
        "Run case packs, and show expected beside computed. Example: cdo verify tests/Regression/Packs";

    private static readonly JsonSerializerOptions JsonOptions = new(JsonSerializerDefaults.Web)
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
        var format = Printout.CreateFormatOption();
        var command = new Command("verify", Description) { packs, format };
        command.SetAction(parsed => Run(parsed.GetRequiredValue(packs), parsed.GetValue(format), terminal));
        return command;
    }

    /// <summary>The faults of every pack are printed, and no case is run unless all the packs are sound.</summary>
    private static int Run(string[] paths, OutputFormat format, Terminal terminal)
    {
        var cases = new List<CaseInFile>();
        var worstExitCode = ExitCode.Success;
        foreach (var file in paths.SelectMany(ListPackFiles))
        {
            var pack = InputFile.Read(file, terminal).Bind(Pack.Parse);
            if (pack.IsSucc)
                cases.AddRange(pack.ThrowIfFail().Cases.Select(testCase => new CaseInFile(file, testCase)));
            else
                worstExitCode = Math.Max(worstExitCode, terminal.PrintFailure((Error)pack, file));
        }

        if (worstExitCode != ExitCode.Success)
            return worstExitCode;

        var comparisons = terminal.RunWithProgress(execution => RunCases(cases, execution));
        if (terminal.Execution.Cancellation.IsCancellationRequested)
            return ExitCode.Interrupted;

        var printout = new Printout(output => VerificationTables.Write(comparisons, output), () => ToJson(comparisons));
        printout.Print(format, terminal.Output).ThrowIfFail();
        return comparisons.All(comparison => comparison.Passed) ? ExitCode.Success : ExitCode.NoAnswer;
    }

    /// <summary>A folder with no packs stands for itself, so that the attempt to read it gives a fault.</summary>
    private static IEnumerable<string> ListPackFiles(string path)
    {
        if (!Directory.Exists(path))
            return [path];

        var files = Directory.GetFiles(path, "*.json", SearchOption.AllDirectories);
        return files is [] ? [path] : files.Order(StringComparer.Ordinal);
    }

    private static Comparison[] RunCases(List<CaseInFile> cases, Execution execution)
    {
        var withoutProgress = execution with { Progress = null };
        var comparisons = new List<Comparison>();
        for (var i = 0; i < cases.Count; i++)
        {
            execution.Progress?.Report((double)i / cases.Count);
            comparisons.AddRange(cases[i].Case.Run(cases[i].File, withoutProgress));
        }

        return [.. comparisons];
    }

    /// <summary>In the shape of the library's reports, though there are never warnings.</summary>
    private static string ToJson(Comparison[] comparisons) =>
        JsonSerializer.Serialize(new { results = comparisons, warnings = Array.Empty<Warning>() }, JsonOptions);

    /// <summary>A case, and the path of its pack.</summary>
    private sealed record CaseInFile(string File, Case Case);
}
