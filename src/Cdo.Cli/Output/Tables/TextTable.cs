using System.Globalization;
using System.Text;

namespace Cdo.Cli.Output;

/// <summary>Plain columns, never wrapped. A rendering library would add a quarter to the time of a whole run.</summary>
internal static class TextTable
{
    private const string Indent = "  ";
    private const string ColumnGap = "   ";

    /// <summary>
    /// The first <paramref name="textColumns"/> columns are set to the left, as is any with no header. The others hold
    /// numbers, and are set to the right.
    /// </summary>
    public static void Write(TextWriter output, string[] headers, IEnumerable<string[]> rows, int textColumns = 1)
    {
        var lines = rows.Prepend(headers).Select(row => Array.ConvertAll(row, SafeText.Escape)).ToArray();
        var widths = MeasureColumns(lines);

        string PadCell(string cell, int column)
        {
            var padding = new string(' ', widths[column] - MeasureText(cell));
            var isText = column < textColumns || headers[column] == "";
            return isText ? cell + padding : padding + cell;
        }

        void WriteLine(string[] cells)
        {
            var line = Indent + string.Join(ColumnGap, cells.Select(PadCell));
            output.WriteLine(line.TrimEnd());
        }

        // The rule overhangs the columns by the indent on each side.
        var ruleWidth = widths.Sum() + (ColumnGap.Length * (widths.Length - 1)) + (2 * Indent.Length);
        WriteLine(lines[0]);
        output.WriteLine(new string('─', ruleWidth));
        for (var i = 1; i < lines.Length; i++)
            WriteLine(lines[i]);
    }

    private static int[] MeasureColumns(string[][] lines)
    {
        var widths = new int[lines[0].Length];
        foreach (var line in lines)
        {
            for (var column = 0; column < line.Length; column++)
                widths[column] = Math.Max(widths[column], MeasureText(line[column]));
        }

        return widths;
    }

    /// <summary>The width of a text in terminal cells.</summary>
    private static int MeasureText(string text) =>
        Ascii.IsValid(text) ? text.Length : text.EnumerateRunes().Sum(MeasureRune);

    /// <summary>No cell for an accent, and two for East Asian scripts and emoji.</summary>
    private static int MeasureRune(Rune rune)
    {
        if (Rune.GetUnicodeCategory(rune) == UnicodeCategory.NonSpacingMark)
            return 0;

        return rune.Value switch
        {
            >= 0x1100 and <= 0x115F => 2, // Hangul initial consonants
            >= 0x2E80 and <= 0xA4CF => 2, // CJK radicals, kana, ideographs and Yi
            >= 0xAC00 and <= 0xD7A3 => 2, // Hangul syllables
            >= 0xF900 and <= 0xFAFF => 2, // CJK compatibility ideographs
            >= 0xFF00 and <= 0xFF60 => 2, // Full-width forms
            >= 0x1F300 and <= 0x3FFFD => 2, // Emoji, and the supplementary ideographs
            _ => 1,
        };
    }
}
