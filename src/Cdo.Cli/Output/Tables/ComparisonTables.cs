using System.Text.Json;

namespace Cdo.Cli.Output;

/// <summary>The models of a study: the pricing errors of each, and then the tests between pairs of them.</summary>
internal static class ComparisonTables
{
    public static void Write(Study study, ComparisonReport report, TextWriter output)
    {
        var labels = report.Results.Select(LabelModel).ToArray();
        WriteErrors(study, report.Results, labels, output);
        if (report.Tests.Count > 0)
            WriteTests(report.Tests, labels, output);
    }

    /// <summary>The first tranche has no column, since each model is fitted to it day by day.</summary>
    private static void WriteErrors(Study study, ValueArray<ModelScore> scores, ModelLabel[] labels, TextWriter output)
    {
        static string[] ToRow(ModelScore score, ModelLabel label) =>
            [
                label.Name,
                .. score.ErrorsByTrancheBp.Skip(1).Select(errorBp => $"{errorBp:N2}"),
                $"{score.MeanAbsoluteErrorBp:N2}",
                label.Parameters,
            ];

        var tranches = study.Days[0].Tranches.Skip(1).Select(Show.Product);
        output.WriteLine($"Mean absolute pricing error over {study.Days.Count} days, in bp");
        TextTable.Write(output, ["Model", .. tranches, "All", ""], scores.Zip(labels, ToRow));
    }

    private static void WriteTests(ValueArray<PairedTest> tests, ModelLabel[] labels, TextWriter output)
    {
        string[] ToRow(PairedTest test) =>
            [
                labels[test.First].Name,
                labels[test.Second].Name,
                $"{test.MeanDifferenceBp:N2}",
                $"{test.Z:F2}",
                $"{test.PValue:F4}",
            ];

        output.WriteLine("\nPaired Z-tests: a small p says that the second model is the better");
        TextTable.Write(output, ["First", "Second", "Difference bp", "Z", "p"], tests.Select(ToRow), textColumns: 2);
    }

    /// <summary>A model's JSON gives its type and parameters the names that they have in a file.</summary>
    private static ModelLabel LabelModel(ModelScore score, int index)
    {
        using var model = JsonDocument.Parse(Show.Model(score.Model));
        var type = model.RootElement.GetProperty("type").GetString();
        var parameters =
            from member in model.RootElement.EnumerateObject()
            where member.Value.ValueKind == JsonValueKind.Number
            select $"{member.Name} {member.Value.GetDouble():G4}";
        return new ModelLabel($"{index + 1} {type}", string.Join(", ", parameters));
    }

    /// <summary>A model's number and type, such as "1 gaussian", and the list of its parameters.</summary>
    private sealed record ModelLabel(string Name, string Parameters);
}
