using System.Globalization;
using System.Text;

namespace Cdo.Cli.Output;

/// <summary>Plain columns, never wrapped. A rendering library would add a quarter to the time of a whole run.</summary>
internal static class TextTable
{
    /// <summary>Text columns come first, and numbers are set to the right. A column with no header is text too.</summary>
    public static void Write(TextWriter output, string[] headers, IEnumerable<string[]> rows, int textColumns = 1)
    {
        string[][] lines = [.. rows.Prepend(headers).Select(row => Array.ConvertAll(row, Terminal.Safe))];
        var widths = new int[headers.Length];
        foreach (var line in lines)
        {
            for (var column = 0; column < line.Length; column++)
                widths[column] = Math.Max(widths[column], Width(line[column]));
        }

        string Cell(string text, int column) =>
            new string(' ', widths[column] - Width(text)) is var gap && (column < textColumns || headers[column] == "")
                ? text + gap
                : gap + text;
        foreach (var line in lines)
        {
            output.WriteLine($"  {string.Join("   ", line.Select(Cell))}".TrimEnd());
            if (line == lines[0])
                output.WriteLine(new string('─', widths.Sum() + (3 * widths.Length) + 1));
        }
    }

    /// <summary>In terminal cells: none for an accent, and two for East Asian scripts and emoji.</summary>
    private static int Width(string text) =>
        Ascii.IsValid(text)
            ? text.Length
            : text.EnumerateRunes()
                .Sum(rune =>
                    rune.Value switch
                    {
                        _ when Rune.GetUnicodeCategory(rune) == UnicodeCategory.NonSpacingMark => 0,
                        (>= 0x1100 and <= 0x115F)
                        or (>= 0x2E80 and <= 0xA4CF)
                        or (>= 0xAC00 and <= 0xD7A3)
                        or (>= 0xF900 and <= 0xFAFF)
                        or (>= 0xFF00 and <= 0xFF60)
                        or (>= 0x1F300 and <= 0x3FFFD) => 2,
                        _ => 1,
                    }
                );
}
