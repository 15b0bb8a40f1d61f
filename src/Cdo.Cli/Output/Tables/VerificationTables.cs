using Cdo.Cli.Packs;

namespace Cdo.Cli.Output;

/// <summary>Computed beside expected, in a table for each case pack, and then the count of passes.</summary>
internal static class VerificationTables
{
    public static void Write(Comparison[] comparisons, TextWriter output)
    {
        string[] headers = ["Case", "Figure", "Computed", "Reference", "Published", ""];
        foreach (var pack in comparisons.GroupBy(comparison => comparison.Pack))
        {
            output.WriteLine(SafeText.Escape(pack.Key));
            TextTable.Write(output, headers, ListRows(pack), textColumns: 2);
        }

        var passCount = comparisons.Count(comparison => comparison.Passed);
        output.WriteLine($"{passCount} passed, {comparisons.Length - passCount} failed");
    }

    /// <summary>A case is named only on the first of its rows.</summary>
    private static IEnumerable<string[]> ListRows(IEnumerable<Comparison> comparisons)
    {
        string? previousCase = null;
        foreach (var comparison in comparisons)
        {
            var verdict = comparison.Passed ? "ok" : "FAILED";
            yield return
            [
                comparison.Case == previousCase ? "" : comparison.Case,
                comparison.Path,
                $"{comparison.Computed:G8}",
                $"{comparison.Reference:G8}",
                $"{comparison.Published}",
                comparison.Note is null ? verdict : $"{verdict}: {comparison.Note}",
            ];
            previousCase = comparison.Case;
        }
    }
}
