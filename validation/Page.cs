using Cdo.Cli.Packs;

namespace Cdo.Validation;

/// <summary>The validation page of the manual.</summary>
internal static class Page
{
    public const string Path = "docs/validation.md";

    /// <summary>The one pack whose reference values were read from screens. The others' are converged.</summary>
    private const string ScreenPack = "screens/bloomberg-markit.json";

    /// <summary>When more cells than this share an excuse, they are counted and not named.</summary>
    private const int MostCellsNamed = 5;

    /// <summary>Every table, by source. A source's numbered tables come after its others, in their order.</summary>
    public static Table[] CollectTables(Packs packs)
    {
        Table[] tables = [.. PackTables.All(packs), .. ComputedTables.All(packs)];
        var ordered = tables
            .OrderBy(table => Array.IndexOf(Source.InOrder, table.Source))
            .ThenBy(table => IsNumbered(table) ? table.Title : "", StringComparer.Ordinal);
        return [.. ordered];
    }

    public static string Write(Table[] tables, Packs packs)
    {
        var sources = tables.GroupBy(table => table.Source).ToArray();
        string[] blocks =
        [
            WriteIntroduction(packs),
            Markdown.WriteGrid(["Source", "Figures", "Reproduced", "†"], sources.Select(CountFigures)),
            "## Not reproduced",
            Markdown.WriteGrid(["Source", "Table", "Cells", "Why"], tables.SelectMany(ListExcuses), textColumns: 4),
            ReadErrata(),
            .. sources.Select(WriteSection),
        ];
        return (Markdown.JoinBlocks(blocks) + "\n").ReplaceLineEndings("\n");
    }

    private static bool IsNumbered(Table table) => table.Title.StartsWith("Table", StringComparison.Ordinal);

    private static string WriteIntroduction(Packs packs) =>
        Markdown.JoinBlocks(
            "# Validation",
            "This page is written by a command, which fails if a figure misses with no stated reason. "
                + "A test keeps it current.",
            "```sh\ndotnet run -c Release --project validation\n```",
            "A cell shows the published figure and then **ours**. "
                + "It is reproduced if the two are as near as the source's rounding\n"
                + "and noise allow; † marks one that is not, or cannot be judged. "
                + DescribeReferenceValues(packs)
        );

    /// <summary>The packs' reference values are only counted: they are too many to show.</summary>
    private static string DescribeReferenceValues(Packs packs)
    {
        Comparison[] checks = [.. packs.Names.SelectMany(packs.RunChecks).Where(check => check.Reference is not null)];
        var met = checks.Count(check => check.Passed);
        var fromScreens = checks.Count(check => check.Pack == ScreenPack);
        var converged = checks.Length - fromScreens;

        return $"Beside the published figures, the packs in `{Packs.Folder}`\n"
            + $"hold {checks.Length:N0} reference values, of which {met:N0} are met: "
            + $"{converged:N0} converged values from separately written pricers, and {fromScreens:N0} figures\n"
            + "from Bloomberg CDSW and Markit screens and ISDA's accrual examples, "
            + "as the tests of creditr, rateslib and QuantLib quote them.\n"
            + "`cdo verify` shows each of those.";
    }

    /// <summary>A source's row of the summary. An excused figure is not reproduced, even if it is near.</summary>
    private static string[] CountFigures(IGrouping<string, Table> source)
    {
        Cell[] cells = [.. source.SelectMany(table => table.Cells)];
        var reproduced = cells.Count(cell => cell is { Met: true, Excuse: null });
        var excused = cells.Count(cell => cell.Excuse is not null);
        return [source.Key, $"{cells.Length}", $"{reproduced}", $"{excused}"];
    }

    /// <summary>A row for each distinct excuse of a table.</summary>
    private static IEnumerable<string[]> ListExcuses(Table table) =>
        from cell in table.Cells
        where cell.Excuse is not null
        group cell by cell.Excuse! into excused
        select new[] { table.Source, table.Title, NameCells(table, [.. excused]), excused.Key };

    private static string NameCells(Table table, Cell[] cells)
    {
        if (cells.Length > MostCellsNamed)
            return $"{cells.Length}, marked †";

        var rowHeading = table.RowHeading.ToLowerInvariant();
        return string.Join("; ", cells.Select(cell => $"{rowHeading} {cell.Row}: {cell.Column}"));
    }

    private static string ReadErrata()
    {
        using var errata = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream("Errata.md")!);
        return errata.ReadToEnd().TrimEnd();
    }

    private static string WriteSection(IGrouping<string, Table> source) =>
        Markdown.JoinBlocks([$"## {source.Key}", .. source.Select(Markdown.WriteTable)]);
}
