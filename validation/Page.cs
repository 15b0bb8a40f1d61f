namespace Cdo.Validation;

/// <summary>The validation page of the manual.</summary>
internal static class Page
{
    public const string Path = "docs/validation.md";

    /// <summary>By source, with numbered tables in their order after the others.</summary>
    public static Table[] Tables(Packs packs) =>
        [
            .. PackTables
                .All(packs)
                .Concat(PaperTables.All(packs))
                .OrderBy(table => Array.IndexOf(Source.InOrder, table.Source))
                .ThenBy(
                    table => table.Title.StartsWith("Table", StringComparison.Ordinal) ? table.Title : "",
                    StringComparer.Ordinal
                ),
        ];

    public static string Write(Table[] tables, Packs packs)
    {
        using var errata = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream("Errata.md")!);
        var converged = packs.Names.SelectMany(packs.Checks).Where(check => check.Reference is not null).ToArray();
        var sources = tables.GroupBy(table => table.Source).ToArray();
        return $"""
            # Validation

            This page is written by a command, which fails if a figure misses with no stated reason. A test keeps it current.

            ```sh
            dotnet run -c Release --project validation
            ```

            A cell shows the published figure and then **ours**. It is reproduced if the two are as near as the source's rounding
            and noise allow; † marks one that is not, or cannot be judged. Beside the published figures, the packs in `{Packs.Folder}`
            hold {converged.Length:N0} converged values from separately written pricers, of which {converged.Count(check => check.Passed):N0} are met.
            `cdo verify` shows each of those.

            {Grid(["Source", "Figures", "Reproduced", "†"], sources.Select(source => source.SelectMany(table => table.Cells).ToArray() is var cells
                ? new[] { source.Key, $"{cells.Length}", $"{cells.Count(cell => cell is { Met: true, Excuse: null })}", $"{cells.Count(cell => cell.Excuse is not null)}" }
                : []))}

            ## Not reproduced

            {Grid(["Source", "Table", "Cells", "Why"], tables.SelectMany(Excuses), textColumns: 4)}

            {errata.ReadToEnd().ReplaceLineEndings("\n").TrimEnd()}

            {string.Join("\n\n", sources.Select(source => $"## {source.Key}\n\n{string.Join("\n\n", source.Select(Write))}"))}

            """.ReplaceLineEndings(
            "\n"
        );
    }

    private static IEnumerable<string[]> Excuses(Table table) =>
        from cell in table.Cells
        where cell.Excuse is not null
        group cell by cell.Excuse! into same
        let cells = same.Count() > 5
            ? $"{same.Count()}, marked †"
            : string.Join("; ", same.Select(cell => $"{table.Rows.ToLowerInvariant()} {cell.Row}: {cell.Column}"))
        select new[] { table.Source, table.Title, cells, same.Key };

    private static string Write(Table table)
    {
        string[] columns = [.. table.Cells.Select(cell => cell.Column).Distinct()];
        string Show(Cell? cell) =>
            cell is null
                ? ""
                : $"{cell.Published?.ToString("0.########", null) ?? "none"} **{(cell.Ours is { } ours ? Cli.Output.Show.Fixed(ours, table.Decimals).Replace(",", "", StringComparison.Ordinal) : "none")}**{(cell.Excuse is not null ? " †" : cell.Met ? "" : " MISSED")}";
        var rows = table
            .Cells.GroupBy(cell => cell.Row)
            .Select(
                string[] (row) =>
                    [row.Key, .. columns.Select(column => Show(row.SingleOrDefault(cell => cell.Column == column)))]
            );
        return $"### {table.Title}\n\n{(table.Note == "" ? "" : table.Note + "\n\n")}{Grid([table.Rows, .. columns], rows)}";
    }

    private static string Grid(string[] headers, IEnumerable<string[]> rows, int textColumns = 1) =>
        string.Join(
            '\n',
            rows.Prepend([.. headers.Select((_, i) => i < textColumns ? "---" : "---:")])
                .Prepend(headers)
                .Select(row => $"| {string.Join(" | ", row)} |")
        );
}
