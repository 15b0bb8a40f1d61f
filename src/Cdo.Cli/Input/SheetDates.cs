using System.Globalization;

namespace Cdo.Cli.Input;

internal static class SheetDates
{
    private static readonly string[] DateForms =
    [
        "yyyy-M-d",
        "yyyy/M/d",
        "yyyy.M.d",
        "yyyyMMdd",
        "d-MMM-yy",
        "d-MMM-yyyy",
        "d MMM yyyy",
        "d MMM yy",
        "d MMMM yyyy",
        "ddMMMyyyy",
        "ddMMMyy",
        "MMM d, yyyy",
        "MMMM d, yyyy",
        "d.M.yyyy",
        "yyyy-M-d H:mm:ss",
        "yyyy-M-dTH:mm:ss",
    ];

    /// <summary>Dates such as 03/04/2025 are read in the one order that suits the whole column.</summary>
    public static string[] Dates(this Sheet sheet, Header column)
    {
        var cells = sheet.Texts(column, "date");
        string?[] In(string order) =>
            [
                .. cells.Select(cell =>
                    DateTime.TryParseExact(
                        cell,
                        [.. DateForms, $"{order}/yyyy", $"{order}/yy", $"{order.Replace('/', '-')}-yyyy"],
                        CultureInfo.InvariantCulture,
                        default,
                        out var date
                    )
                        ? date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)
                        : null
                ),
            ];
        var (first, second) = (
            In(column.Word == "datemdy" ? "M/d" : "d/M"),
            In(column.Word == "datedmy" ? "d/M" : "M/d")
        );
        var best = first.Count(date => date is null) <= second.Count(date => date is null) ? first : second;
        if (Array.IndexOf(best, null) is >= 0 and var bad)
            throw new InputException(
                FaultKind.Malformed,
                sheet.Place(sheet.Rows[bad], column),
                InputException.Quote(cells[bad] ?? ""),
                "a date such as 2025-03-20"
            );
        if (
            !first.Contains(null)
            && !second.Contains(null)
            && first.AsSpan().CommonPrefixLength(second) is var same
            && same < cells.Length
        )
            throw new InputException(
                FaultKind.Conflict,
                sheet.Place(sheet.Rows[same], column),
                $"{cells[same]}, whose day and month could be swapped",
                $"the heading \"date dmy\" or \"date mdy\"; or {Sheet.Remap}"
            );
        return best!;
    }
}
