using System.Globalization;
using System.Text;
using MiniExcelLibs;

namespace Cdo.Cli.Input;

/// <summary>A cell's text, and its number if a workbook stored one.</summary>
internal readonly record struct Cell(string Text, double? Stored = null)
{
    public bool IsGap => Text is "" or "-" or "NA" or "N/A" or "n/a" or "#N/A" or "NaN";
}

/// <summary>A row that is not empty, numbered as a spreadsheet numbers it, without its trailing empty cells.</summary>
internal sealed record Line(int Number, Cell[] Cells)
{
    public Cell this[int column] => column < Cells.Length ? Cells[column] : new("");
}

/// <summary>The cells of a CSV, TSV or xlsx file. Text is split here because title rows, blank lines and ragged rows are normal.</summary>
internal sealed record Grid(string Name, char? Separator, Line[] Lines)
{
    public static Grid Of(string name, byte[] bytes)
    {
        if (bytes is [0xD0, 0xCF, 0x11, 0xE0, ..])
            throw new InputException(FaultCode.Malformed, name, "an old or encrypted workbook", "one saved as xlsx or CSV");
        if (bytes is [(byte)'P', (byte)'K', 3, 4, ..])
            return new(name, null, Workbook(name, bytes));

        // Commas come last, since they may be decimal marks.
        var text = InputFile.Decode(bytes);
        var separator = "\t;".FirstOrDefault(mark => Numbered(Split(null, text, mark)).Take(50).ToArray() is var first && 2 * first.Count(line => line.Cells.Length > 1) >= Math.Max(1, first.Length), ',');
        return new(name, separator, [.. Numbered(Split(name, text, separator))]);
    }

    private static IEnumerable<Line> Numbered(IEnumerable<Cell[]> rows) =>
        rows.Select((cells, i) => new Line(i + 1, cells[..(Array.FindLastIndex(cells, cell => cell.Text != "") + 1)])).Where(line => line.Cells.Length > 0);

    /// <summary>With no name, a quote that is left open is no fault, since the separator is only being tried.</summary>
    private static IEnumerable<Cell[]> Split(string? name, string text, char separator)
    {
        var (cells, cell, quoted, row) = (new List<Cell>(), new StringBuilder(), false, 1);
        for (var i = 0; i <= text.Length; i++)
        {
            var (c, next) = (i < text.Length ? text[i] : '\n', i + 1 < text.Length ? text[i + 1] : '\0');
            if (quoted && c == '"' && next == '"')
                cell.Append(text[i++]);
            else if (c == '"' && (quoted || cell.Length == 0))
                quoted = !quoted;
            else if (quoted || (c != separator && c is not ('\r' or '\n')))
                cell.Append(c, quoted || c != ' ' || cell.Length > 0 ? 1 : 0);
            else if (c != '\r' || next != '\n')
            {
                cells.Add(new(cell.ToString().Trim()));
                cell.Clear();
                if (c == separator)
                    continue;
                yield return [.. cells];
                (cells, row) = ([], row + 1);
            }
        }

        if (quoted && name is not null)
            throw new InputException(FaultCode.Malformed, $"{name}, row {row}", "a quote that is never closed", "a closing quote");
    }

    private static Line[] Workbook(string name, byte[] bytes)
    {
        static Cell Read(object? value) => value switch
        {
            double number => new(number.ToString(CultureInfo.InvariantCulture), number),
            DateTime date => new(date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)),
            _ => new(Convert.ToString(value, CultureInfo.InvariantCulture)?.Trim() ?? ""),
        };

        try
        {
            using var stream = new MemoryStream(bytes);
            var options = new MiniExcelLibs.OpenXml.OpenXmlConfiguration { EnableSharedStringCache = false };
            return [.. Numbered(stream.Query(excelType: ExcelType.XLSX, configuration: options).Cast<IDictionary<string, object?>>().Select(row => row.Values.Select(Read).ToArray()))];
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // The reader has no exception type of its own for a damaged file.
            throw new InputException(FaultCode.Malformed, name, $"a workbook that cannot be read ({error.Message})", "one saved as xlsx");
        }
    }
}
