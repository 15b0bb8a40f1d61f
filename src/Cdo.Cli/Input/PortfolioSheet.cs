using System.Text.Json.Nodes;

namespace Cdo.Cli.Input;

/// <summary>A sheet of names, as the rows of a deal's portfolio.</summary>
internal static class PortfolioSheet
{
    private static readonly string[] Ids =
    [
        "id",
        "name",
        "ticker",
        "company",
        "obligor",
        "issuer",
        "entity",
        "companyname",
        "obligorname",
        "shortname",
    ];
    private static readonly string[] Sizes = ["notional", "ead", "exposure", "exposureatdefault"];
    private static readonly string[] Recoveries = ["recovery", "recoveryrate"];
    private static readonly string[] Losses = ["lgd", "lossgivendefault"];
    private static readonly string[] Hazards = ["hazard", "hazardrate", "intensity"];
    private static readonly string[] Probabilities = ["pd", "defaultprobability", "probabilityofdefault"];
    private static readonly string[] Spreads = ["spread", "cdsspread", "parspread", "cds"];
    private static readonly string[] Words =
    [
        .. Ids,
        .. Sizes,
        .. Recoveries,
        .. Losses,
        .. Hazards,
        .. Spreads,
        "weight",
        "rating",
        "sector",
        "industry",
        "count",
        "loading",
        "defaulted",
    ];

    public static Sheet Open(Grid grid, SheetOptions options) =>
        new(
            grid,
            options,
            header =>
                IsTenor(header)
                || Probabilities.Contains(header.Word)
                || (header.Tenor is null && Words.Contains(header.Word)),
            "headings such as Name, Notional, Recovery, Spread, 5Y, Hazard, PD or Rating"
        );

    /// <summary>The names, and for each key of a name, the column that it came from.</summary>
    public static (JsonArray Names, Dictionary<string, Header?> Sources) Read(Sheet sheet, Action<string> tell)
    {
        var (id, size, recovery, loss) = (
            Ids.Select(word => sheet.Single(word)).FirstOrDefault(found => found is not null),
            sheet.Single(Sizes) ?? sheet.Single("weight"),
            sheet.Single(Recoveries),
            sheet.Single(Losses)
        );
        var (hazard, spread, rating, tenors) = (
            sheet.Single(Hazards),
            sheet.Single(Spreads),
            sheet.Single("rating"),
            Array.FindAll(sheet.Headers, IsTenor)
        );
        var probabilities = Array.FindAll(sheet.Headers, header => Probabilities.Contains(header.Word));
        var pd = probabilities is [var one, var other, ..]
            ? throw sheet.Twice(one, other, null)
            : probabilities.FirstOrDefault();

        static bool OverOne(double[] bare) => bare.Any(value => value > 1);
        var (ids, sectors, ratings, defaults) = (
            sheet.Texts(id, "name"),
            sheet.Texts(sheet.Single("sector") ?? sheet.Single("industry"), "sector"),
            sheet.Texts(rating, "rating, where there is no other credit"),
            sheet.Texts(sheet.Single("defaulted"), "defaulted")
        );
        var (sizes, counts, loadings) = (
            sheet.Values(size, "notional"),
            sheet.Values(sheet.Single("count"), "count"),
            sheet.Values(sheet.Single("loading"), "loading", gaps: true)
        );
        var (recoveries, losses) = (
            sheet.Values(recovery, "recovery", doubtful: OverOne),
            sheet.Values(loss, "1 - recovery", doubtful: OverOne)
        );
        var (hazards, chances) = (
            sheet.Values(hazard, "hazard", gaps: true),
            sheet.Values(pd, $"default probability in {pd?.Tenor ?? "1Y"}", gaps: true, doubtful: OverOne)
        );
        var (spreads, curves) = (
            sheet.Spreads(spread, "spread", gaps: true),
            Array.ConvertAll(tenors, tenor => sheet.Spreads(tenor, $"{tenor.Tenor} spread", gaps: true))
        );

        JsonObject Name(Line row, int i)
        {
            JsonNode[] curve =
            [
                .. tenors
                    .Select((tenor, k) => (tenor.Tenor, Bp: curves[k][i]))
                    .Where(point => point.Bp is not null)
                    .Select(point => new JsonObject { ["tenor"] = point.Tenor, ["spreadBp"] = point.Bp }),
            ];
            Header[] credits =
            [
                .. new[]
                {
                    IfFilled(hazard, hazards[i]),
                    IfFilled(pd, chances[i]),
                    IfFilled(spread, spreads[i]),
                    curve is [] ? null : tenors[0],
                }.OfType<Header>(),
            ];
            if (credits is [var first, var second, ..])
                throw sheet.Twice(first, second, row);
            if (Math.Abs(recoveries[i] + losses[i] - 1 ?? 0) > 1e-9)
                throw sheet.Twice(recovery!, loss!, row);
            RefuseTotals(sheet, i, ids[i], sizes);

            (string Key, JsonNode? Value)[] keys =
            [
                ("id", ids[i]),
                ("count", counts[i]),
                ("notional", sizes[i]),
                ("recovery", recoveries[i] ?? (1 - losses[i])),
                ("sector", sectors[i]),
                ("loading", loadings[i]),
                ("defaulted", YesOrNo(defaults[i])),
                ("hazard", hazards[i]),
                ("defaultProbability", chances[i]),
                ("horizonYears", chances[i] is null ? null : Years(pd!.Tenor)),
                ("spreadBp", spreads[i]),
                ("spreads", curve is [] ? null : new JsonArray(curve)),
                ("rating", credits is [] ? ratings[i] : null),
            ];
            return new(keys.Where(key => key.Value is not null).Select(key => KeyValuePair.Create(key.Key, key.Value)));
        }

        WarnOfRepeats(sheet, ids, tell);
        return (
            [.. sheet.Rows.Select(Name)],
            new()
            {
                ["notional"] = size,
                ["recovery"] = recovery ?? loss,
                ["hazard"] = hazard,
                ["defaultProbability"] = pd,
                ["spreadBp"] = spread,
                ["rating"] = rating,
            }
        );
    }

    private static Header? IfFilled(Header? column, double? value) => value is null ? null : column;

    private static void RefuseTotals(Sheet sheet, int i, string? id, double?[] sizes)
    {
        if (
            id?.ToUpperInvariant() is "GRAND TOTAL" or "TOTAL"
            && i == sheet.Rows.Length - 1
            && i > 0
            && Math.Abs((sizes[..i].Sum() / sizes[i]) - 1 ?? 1) < 1e-6
        )
            throw new InputException(FaultKind.Conflict, sheet.Place(sheet.Rows[i]), "a row of totals", "names only");
    }

    private static JsonNode? YesOrNo(string? text) =>
        text?.ToUpperInvariant() switch
        {
            null or "0" or "N" or "NO" or "FALSE" => null,
            "1" or "Y" or "YES" or "TRUE" => (JsonNode)true,
            _ => text,
        };

    private static void WarnOfRepeats(Sheet sheet, string?[] ids, Action<string> tell)
    {
        if (ids.OfType<string>().CountBy(name => name).Where(name => name.Value > 1).ToArray() is [_, ..] repeated)
            tell(
                $"warning: {sheet.Name}: repeated names are priced as separate obligors: {string.Join(", ", repeated.Take(10).Select(name => name.Key))}{(repeated.Length > 10 ? $" and {repeated.Length - 10} more" : "")}"
            );
    }

    private static bool IsTenor(Header header) =>
        header.Tenor is not null && (header.Word == "" || Spreads.Contains(header.Word));

    private static double? Years(string? tenor)
    {
        if (tenor is null)
            return null;

        return Numbers.Read(tenor[..^1]).Point / (tenor[^1] == 'M' ? 12 : 1);
    }
}
