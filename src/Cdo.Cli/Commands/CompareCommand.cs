using System.CommandLine;
using System.Text.Json;
using Cdo.Cli.Output;

namespace Cdo.Cli.Commands;

internal static class CompareCommand
{
    public static Command Create(Terminal terminal) =>
        DealCommand.Create(
            "compare",
            "Fit models to a history of tranche quotes, and test which prices it best. Example: cdo compare examples/study.json",
            "study",
            (path, _, _) =>
                InputFile
                    .Read(path, terminal)
                    .Bind(text => DealSource.Beside(path, terminal.Tell).Parse(text, DealJson.ParseStudy)),
            terminal,
            (study, _, execution) => study.Compare(execution),
            Print
        );

    private static void Print(Study study, ComparisonReport report, TextWriter output)
    {
        var models = report
            .Results.Select(score =>
                JsonDocument.Parse(Show.Model(score.Model)).RootElement.EnumerateObject().ToArray()
            )
            .ToArray();
        string Name(int model) => $"{model + 1} {models[model][0].Value}";
        string Parameters(int model) =>
            string.Join(
                ", ",
                models[model]
                    .Skip(1)
                    .Where(p => p.Value.ValueKind == JsonValueKind.Number)
                    .Select(p => $"{p.Name} {p.Value.GetDouble():G4}")
            );

        output.WriteLine($"Mean absolute pricing error over {study.Days.Count} days, in bp");
        TextTable.Write(
            output,
            ["Model", .. study.Days[0].Tranches.Skip(1).Select(Show.Product), "All", ""],
            report.Results.Select(
                string[] (score, m) =>
                    [
                        Name(m),
                        .. score.ErrorsByTrancheBp.Skip(1).Select(error => $"{error:N2}"),
                        $"{score.MeanAbsoluteErrorBp:N2}",
                        Parameters(m),
                    ]
            )
        );
        if (report.Tests.Count == 0)
            return;

        output.WriteLine("\nPaired Z-tests: a small p says that the second model is the better");
        TextTable.Write(
            output,
            ["First", "Second", "Difference bp", "Z", "p"],
            report.Tests.Select(test =>
                new[]
                {
                    Name(test.First),
                    Name(test.Second),
                    $"{test.MeanDifferenceBp:N2}",
                    $"{test.Z:F2}",
                    $"{test.PValue:F4}",
                }
            ),
            textColumns: 2
        );
    }
}
