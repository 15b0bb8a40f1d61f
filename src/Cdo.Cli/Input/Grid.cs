using System.Globalization;
using System.IO.Compression;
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
    /// <summary>As many as a spreadsheet has.</summary>
    private const int MostRows = 1 << 20;
    private const int MostCells = 30_000_000;
    private const long MostUnpacked = 1_000_000_000;

    public static Grid Of(string name, byte[] bytes)
    {
        if (bytes is [0xD0, 0xCF, 0x11, 0xE0, ..])
            throw new InputException(
                FaultKind.Malformed,
                name,
                "an old or encrypted workbook",
                "one saved as xlsx or CSV"
            );
        if (bytes is [(byte)'P', (byte)'K', 3, 4, ..])
            return new(name, null, Workbook(name, bytes));

        // Commas come last, since they may be decimal marks.
        var text = InputFile.Decode(bytes);
        var separator = "\t;".FirstOrDefault(
            mark =>
                Numbered(name, Split(null, text, mark)).Take(50).ToArray() is var first
                && 2 * first.Count(line => line.Cells.Length > 1) >= Math.Max(1, first.Length),
            ','
        );
        return new(name, separator, [.. Numbered(name, Split(name, text, separator))]);
    }

    /// <summary>Empty cells count too, since a workbook with one far corner filled has billions.</summary>
    private static IEnumerable<Line> Numbered(string name, IEnumerable<Cell[]> rows)
    {
        var (number, cellsRead) = (0, 0L);
        foreach (var cells in rows)
        {
            if (++number > MostRows || (cellsRead += cells.Length) > MostCells)
                throw new InputException(
                    FaultKind.TooLarge,
                    $"{name}, row {number}",
                    "a sheet that goes on",
                    $"at most {MostRows:N0} rows and {MostCells:N0} cells"
                );
            if (Array.FindLastIndex(cells, cell => cell.Text != "") is >= 0 and var last)
                yield return new(number, cells[..(last + 1)]);
        }
    }

    /// <summary>With no name, a quote that is left open is no fault, since the separator is only being tried.</summary>
    private static IEnumerable<Cell[]> Split(string? name, string text, char separator)
    {
        var (cells, cell, row) = (new List<Cell>(), new StringBuilder(), 1);
        var i = 0;
        while (i <= text.Length && ReadCell(text, separator, ref i, cell))
        {
            cells.Add(new(cell.ToString().Trim()));
            cell.Clear();
            if (CharAt(text, i - 1) == separator && cells.Count <= MostCells)
                continue;
            yield return [.. cells];
            (cells, row) = ([], row + 1);
        }

        if (i <= text.Length && name is not null)
            throw new InputException(
                FaultKind.Malformed,
                $"{name}, row {row}",
                "a quote that is never closed",
                "a closing quote"
            );
    }

    /// <summary>Reads a cell and moves past its end. False, with no move, if a quote is never closed.</summary>
    private static bool ReadCell(string text, char separator, ref int position, StringBuilder cell)
    {
        var quoted = false;
        for (var i = position; i <= text.Length; i++)
        {
            var c = CharAt(text, i);
            var next = CharAt(text, i + 1);
            if (quoted && c == '"' && next == '"')
                cell.Append(text[i++]);
            else if (c == '"' && (quoted || cell.Length == 0))
                quoted = !quoted;
            else if (quoted)
                cell.Append(c);
            else if (c == separator || c == '\n' || (c == '\r' && next != '\n'))
            {
                position = i + 1;
                return true;
            }
            else if (c != '\r' && (c != ' ' || cell.Length > 0))
                cell.Append(c);
        }

        return false;
    }

    /// <summary>A line feed stands after the text, to end its last row.</summary>
    private static char CharAt(string text, int index) => index < text.Length ? text[index] : '\n';

    private static Line[] Workbook(string name, byte[] bytes)
    {
        static Cell Read(object? value) =>
            value switch
            {
                double number => new(number.ToString(CultureInfo.InvariantCulture), number),
                DateTime date => new(date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)),
                _ => new(Convert.ToString(value, CultureInfo.InvariantCulture)?.Trim() ?? ""),
            };

        try
        {
            using var stream = new MemoryStream(bytes);
            using (var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true))
            {
                if (archive.Entries.Sum(entry => (double)entry.Length) > MostUnpacked)
                    throw new InputException(
                        FaultKind.TooLarge,
                        name,
                        "a workbook that unpacks to over 1 GB",
                        "a smaller one, or CSV"
                    );
            }

            stream.Position = 0;
            var options = new MiniExcelLibs.OpenXml.OpenXmlConfiguration { EnableSharedStringCache = false };
            return
            [
                .. Numbered(
                    name,
                    stream
                        .Query(excelType: ExcelType.XLSX, configuration: options)
                        .Cast<IDictionary<string, object?>>()
                        .Select(row => row.Values.Select(Read).ToArray())
                ),
            ];
        }
        catch (Exception error) when (error is not (OutOfMemoryException or InputException))
        {
            // The reader has no exception type of its own for a damaged file.
            throw new InputException(
                FaultKind.Malformed,
                name,
                $"a workbook that cannot be read ({error.Message})",
                "one saved as xlsx"
            );
        }
    }
}
