using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Cdo.Cli.Input;

/// <summary>Sheets of curves, correlations and quotes, as parts of a deal or a study.</summary>
internal static partial class MarketSheets
{
    private static readonly string[] Dates = ["date", "datedmy", "datemdy", "tradedate", "valuationdate"];
    private static readonly string[] Tenors = ["tenor", "term", "maturity"];
    private static readonly string[] Indices = ["index", "indexspread"];
    private static readonly (string Key, string[] Words)[] Curves =
    [
        ("zeroRates", ["zero", "zerorate"]),
        ("swapRates", ["swap", "swaprate"]),
        ("oisRates", ["ois", "oisrate"]),
        ("discountFactors", ["df", "discountfactor"]),
    ];

    public static Sheet OpenCurve(Grid grid, SheetOptions options) =>
        new(
            grid,
            options,
            header =>
                Dates
                    .Concat(Tenors)
                    .Append("years")
                    .Concat(Curves.SelectMany(curve => curve.Words))
                    .Contains(header.Word),
            "headings such as Tenor and Zero rate"
        );

    public static Sheet OpenHistory(Grid grid, SheetOptions options) =>
        new(
            grid,
            options,
            header => Dates.Concat(Indices).Contains(header.Word) || Strikes().IsMatch(header.Said),
            "headings such as Date, Index and 3-6%"
        );

    public static (string Key, JsonArray Points) Curve(Sheet sheet)
    {
        var column = sheet.Single([.. Curves.SelectMany(curve => curve.Words)])
            ?? throw Lacks(sheet, "Zero rate, Swap rate, OIS rate or Discount factor");
        var key = Array.Find(Curves, curve => curve.Words.Contains(column.Word)).Key;
        if (key == "discountFactors")
            return (
                key,
                [
                    .. sheet
                        .Dates(sheet.Single(Dates) ?? throw Lacks(sheet, "Date"))
                        .Zip(sheet.Values(column, "discount factor"), (date, value) =>
                            new JsonObject { ["date"] = date, ["value"] = value }
                        ),
                ]
            );

        // A bare rate of 0.3 or more is as likely to be in percent.
        var (rates, years) = (
            sheet.Values(column, "rate", doubtful: bare => bare.Any(rate => Math.Abs(rate) >= 0.3)),
            sheet.Single("years")
        );
        var times = years is not null
            ? sheet.Values(years, "years").Select(time => (JsonNode?)time)
            : sheet
                .Texts(sheet.Single(Tenors) ?? throw Lacks(sheet, "Tenor or Years"), "tenor")
                .Select(text =>
                    (JsonNode?)(Header.Of(0, "", text ?? "") is { Word: "", Tenor: { } tenor } ? tenor : text)
                );
        return (
            key,
            [
                .. times.Zip(rates, (time, rate) =>
                    new JsonObject { [years is null ? "tenor" : "years"] = time, ["rate"] = rate }
                ),
            ]
        );
    }

    /// <summary>A square of numbers in the portfolio's order, or one with names along its top and side in any order.</summary>
    public static JsonArray Matrix(Sheet sheet, string?[] ids)
    {
        var size = Math.Min(ids.Length, sheet.Rows.Length);
        var (rows, labelled) = (sheet.Rows[^size..], sheet.Rows[^1].Cells.Length > ids.Length);
        if (
            size < ids.Length
            || rows.Any(row => row.Cells.Length != size + (labelled ? 1 : 0))
            || sheet
                .Rows[..^size]
                .Any(row =>
                    row.Cells.Skip(1)
                        .Any(cell => !ids.Contains(cell.Text) && Numbers.Read(cell.Text) is not (null, null, _))
                )
        )
            throw new InputException(
                FaultKind.Conflict,
                sheet.Name,
                "a table of another shape",
                $"{ids.Length} rows of {ids.Length} correlations, one for each name"
            );

        var top =
            sheet.Rows.Length > size && sheet.Rows[^(size + 1)].Cells.Length >= size
                ? sheet.Rows[^(size + 1)].Cells[^size..]
                : null;
        var side = labelled ? Array.ConvertAll(rows, row => row[0]) : top;
        var firstColumn = labelled ? 1 : 0;
        var across = Order(sheet, ids, top ?? side);
        return
        [
            .. Order(sheet, ids, side)
                .Select(i => new JsonArray([
                    .. across
                        .Select(j => j + firstColumn)
                        .Select(j =>
                            sheet.Number(rows[i][j], () => $"{sheet.Place(rows[i])}, column {j + 1}")
                                is var (value, perOne)
                                ? (JsonNode)Numbers.Convert(value, perOne ?? 1, 1)
                                : null
                        ),
                ])),
        ];
    }

    /// <summary>One row for each day, and one column for each tranche.</summary>
    public static JsonArray History(Sheet sheet, bool dated)
    {
        var index = sheet.Spreads(sheet.Single(Indices) ?? throw Lacks(sheet, "Index"), "index spread");
        var dates = dated ? sheet.Dates(sheet.Single(Dates) ?? throw Lacks(sheet, "Date")) : null;
        (double? Attach, JsonObject[] Quotes) Quotes(Header header, Match strikes)
        {
            var (attach, detach, rest) = (
                Numbers.ForKey("", strikes.Groups[1].Value + "%"),
                Numbers.ForKey("", strikes.Groups[2].Value + "%"),
                header.Said[strikes.Length..]
            );
            var (running, upfront) = (Running().Match(rest), rest.Contains("upfront", StringComparison.Ordinal));
            var column = header with { PerOne = Header.Of(0, "", Running().Replace(rest, "")).PerOne };
            if (upfront ? !running.Success : attach == 0 && column.PerOne != 1e4)
                throw new InputException(
                    FaultKind.Conflict,
                    $"{sheet.Name}, column {InputException.Quote(header.Text)}",
                    "quotes that may be upfronts or spreads",
                    $"a heading such as \"0-3% upfront % + 500bp\" or \"0-3% bp\"; or {Sheet.Remap}"
                );
            return (
                attach,
                upfront
                    ?
                    [
                        .. sheet
                            .Values(column, "upfront", doubtful: bare => bare.Any(value => Math.Abs(value) > 1))
                            .Select(value => new JsonObject
                            {
                                ["attach"] = attach,
                                ["detach"] = detach,
                                ["upfront"] = value,
                                ["runningBp"] = Numbers.ForKey("Bp", running.Value),
                            }),
                    ]
                    :
                    [
                        .. sheet
                            .Spreads(column, "spread")
                            .Select(value => new JsonObject
                            {
                                ["attach"] = attach,
                                ["detach"] = detach,
                                ["runningBp"] = value,
                            }),
                    ]
            );
        }

        var tranches = sheet
            .Headers.Where(header => Strikes().IsMatch(header.Said))
            .Select(header => Quotes(header, Strikes().Match(header.Said)))
            .OrderBy(tranche => tranche.Attach)
            .ToArray();
        return
        [
            .. index.Select(
                (spread, day) =>
                    new JsonObject([
                        new("indexSpreadBp", spread),
                        new("tranches", new JsonArray([.. tranches.Select(tranche => tranche.Quotes[day])])),
                        .. dates is null
                            ? []
                            : new KeyValuePair<string, JsonNode?>[] { new("valuationDate", dates[day]) },
                    ])
            ),
        ];
    }

    /// <summary>The place of each name among a matrix's labels.</summary>
    private static int[] Order(Sheet sheet, string?[] ids, Cell[]? labels)
    {
        if (labels is null || ids.All(name => name is null))
            return [.. Enumerable.Range(0, ids.Length)];

        return Array.ConvertAll(ids, id =>
            Array.FindIndex(labels, label => label.Text == id) is >= 0 and var at && ids.Count(name => name == id) == 1
                ? at
                : throw new InputException(
                    FaultKind.Missing,
                    sheet.Name,
                    $"no single row and column for {InputException.Quote(id ?? "")}",
                    "the portfolio's names as labels, or no labels"
                )
        );
    }

    private static InputException Lacks(Sheet sheet, string heading) =>
        new(FaultKind.Missing, sheet.Name, $"no column of {heading}", $"one; {Sheet.Remap}");

    [GeneratedRegex(@"^([0-9]+(?:\.[0-9]+)?)\s*%?\s*(?:-|–|to)\s*([0-9]+(?:\.[0-9]+)?)(?![0-9-])\s*%?")]
    private static partial Regex Strikes();

    [GeneratedRegex(@"[0-9]+(\.[0-9]+)?\s*bps?")]
    private static partial Regex Running();
}
