using System.Globalization;
using Cdo.Cli.Output;

namespace Cdo.Validation;

/// <summary>Lays out tables as Markdown. Lines end in a line feed on every system.</summary>
internal static class Markdown
{
    public static string JoinBlocks(params IEnumerable<string> blocks) => string.Join("\n\n", blocks);

    /// <summary>The first <paramref name="textColumns"/> columns are aligned left, and the others right.</summary>
    public static string WriteGrid(string[] headings, IEnumerable<string[]> rows, int textColumns = 1)
    {
        string[] alignments = [.. headings.Select((_, i) => i < textColumns ? "---" : "---:")];
        string[][] lines = [headings, alignments, .. rows];
        return string.Join('\n', lines.Select(line => $"| {string.Join(" | ", line)} |"));
    }

    /// <summary>A published table under its title and its note.</summary>
    public static string WriteTable(Table table)
    {
        string[] columns = [.. table.Cells.Select(cell => cell.Column).Distinct()];
        var rows = table.Cells.GroupBy(cell => cell.Row).Select(row => WriteRow(row, columns, table.Decimals));
        var grid = WriteGrid([table.RowHeading, .. columns], rows);

        var title = $"### {table.Title}";
        return table.Note == "" ? JoinBlocks(title, grid) : JoinBlocks(title, table.Note, grid);
    }

    private static string[] WriteRow(IGrouping<string, Cell> row, string[] columns, int decimals)
    {
        var entries =
            from column in columns
            let cell = row.SingleOrDefault(candidate => candidate.Column == column)
            select cell is null ? "" : WriteCell(cell, decimals);
        return [row.Key, .. entries];
    }

    /// <summary>The published figure with the digits that it has, and then ours in bold.</summary>
    private static string WriteCell(Cell cell, int decimals)
    {
        const string NoFigure = "none";
        var published = cell.Published?.ToString("0.########", CultureInfo.InvariantCulture) ?? NoFigure;
        var ours = cell.Ours is null ? NoFigure : WriteWithoutSeparators(cell.Ours.Value, decimals);
        var mark = cell switch
        {
            { Excuse: not null } => " †",
            { Met: false } => " MISSED",
            _ => "",
        };
        return $"{published} **{ours}**{mark}";
    }

    private static string WriteWithoutSeparators(double figure, int decimals) =>
        Show.Fixed(figure, decimals).Replace(",", "", StringComparison.Ordinal);
}
