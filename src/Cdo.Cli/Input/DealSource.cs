using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using LanguageExt.Common;

namespace Cdo.Cli.Input;

/// <summary>Turns what the tool accepts beyond the library's JSON into that JSON: units in numbers, and sheets named by "file".</summary>
/// <param name="folder">What the names of files are relative to.</param>
/// <param name="tell">Receives how each file was read, and warnings.</param>
internal sealed partial class DealSource(string folder, Action<string> tell)
{
    private static readonly string[] TextKeys = ["id", "sector", "rating", "names", "file", "columns"];

    private readonly Dictionary<string, (Sheet Sheet, Dictionary<string, Header?> Columns)> origins = [];

    /// <summary>A sheet of names that has already been read, to stand for the portfolio's file.</summary>
    public Grid? Names { get; init; }

    public static DealSource Beside(string path, Action<string> tell) =>
        new(path == "-" ? "" : Path.GetDirectoryName(path) ?? "", tell);

    /// <summary>Plain JSON goes straight to the library, which also words the faults of malformed JSON.</summary>
    public Fin<T> Parse<T>(string text, Func<string, Fin<T>> parse)
    {
        var plain = parse(text);
        return plain.IsFail && Tree(text) is { } root
            ? InputException.Catch(() => parse(Expand(root).ToJsonString()).Match(Fin<T>.Succ, error => Locate(error)))
            : plain;
    }

    private static JsonObject? Tree(string text)
    {
        try
        {
            var root =
                JsonNode.Parse(
                    text,
                    documentOptions: new()
                    {
                        AllowTrailingCommas = true,
                        CommentHandling = JsonCommentHandling.Skip,
                        AllowDuplicateProperties = false,
                        MaxDepth = 32,
                    }
                ) as JsonObject;
            ApplyUnits(root, "");
            return root;
        }
        catch (Exception error) when (error is JsonException or ArgumentException or InvalidOperationException)
        {
            return null;
        }
    }

    private static void ApplyUnits(JsonNode? node, string key)
    {
        foreach (
            var (name, child) in node is JsonObject members
                ? [.. members]
                : (node as JsonArray ?? []).Select(item => KeyValuePair.Create(key, item)).ToArray()
        )
        {
            if (child is not JsonValue value)
                ApplyUnits(name == "columns" ? null : child, name);
            else if (
                !TextKeys.Contains(name)
                && value.TryGetValue(out string? text)
                && Numbers.Read(text).PerOne is not null
                && Numbers.ForKey(name, text) is { } number
            )
                value.ReplaceWith(number);
        }
    }

    private static string? Text(JsonNode? node) =>
        node is JsonValue value && value.TryGetValue(out string? text) ? text : null;

    [GeneratedRegex(@"^([a-zA-Z.]+)\[([0-9]+)\]\.?(\w*)")]
    private static partial Regex RowPath();

    private JsonObject Expand(JsonObject root)
    {
        Fill(root, "portfolio", PortfolioSheet.Open, sheet =>
        {
            var (names, columns) = PortfolioSheet.Read(sheet, tell);
            origins["portfolio.names"] = (sheet, columns);
            return ("names", names);
        });
        Fill(root, "discount", MarketSheets.OpenCurve, MarketSheets.Curve);
        Fill(
            root,
            "model",
            (grid, options) => new(grid, options, null, "correlations"),
            sheet =>
                (
                    "correlations",
                    MarketSheets.Matrix(
                        sheet,
                        (root["portfolio"] as JsonObject)?["names"] is JsonArray { Count: > 0 } names
                            ? [.. names.Select(name => Text((name as JsonObject)?["id"]))]
                            : [null]
                    )
                )
        );
        Fill(root, "days", MarketSheets.OpenHistory, sheet =>
            (
                "list",
                MarketSheets.History(sheet, root["schedule"] is JsonObject schedule && !schedule.ContainsKey("years"))
            )
        );
        if (root["days"] is JsonObject { Count: 1 } days && days.Remove("list", out var list))
            (root["days"], origins["days"]) = (list, origins["days.list"]);
        return root;
    }

    /// <summary>Replaces the keys that name a file with the list read from it.</summary>
    private void Fill(
        JsonObject root,
        string key,
        Func<Grid, SheetOptions, Sheet> open,
        Func<Sheet, (string Key, JsonArray List)> read
    )
    {
        if (root[key] is not JsonObject part || !part.Remove("file", out var file))
            return;

        InputException Wrong(string member, string allowed) =>
            new(FaultKind.Malformed, $"{key}.{member}", "another kind of value", allowed);
        char ReadMark(JsonNode? mark) =>
            Text(mark) is ['.' or ','] text ? text[0] : throw Wrong("decimal", "\".\" or \",\"");
        var name = Text(file) ?? throw Wrong("file", "a file's name in quotes");
        var columns = part.Remove("columns", out var map)
            ? map as JsonObject ?? throw Wrong("columns", "an object of headings and their meanings")
            : [];
        var options = new SheetOptions(
            columns.ToDictionary(
                pair => pair.Key,
                pair => Text(pair.Value) ?? throw Wrong("columns", "each meaning in quotes")
            ),
            part.Remove("decimal", out var given) ? ReadMark(given) : null
        );
        var grid = Names
            ?? InputFile
                .Bytes(() => File.OpenRead(Path.Combine(folder, name)), name)
                .Match(
                    bytes => Grid.Of(name, bytes),
                    error =>
                        throw new InputException(
                            FaultKind.Missing,
                            $"{key}.file",
                            $"{error.Faults()[0].Found} at {InputException.Quote(name)}",
                            "a readable file, named relative to the deal file"
                        )
                );

        var sheet = open(grid, options);
        var (list, rows) = read(sheet);
        if (!part.TryAdd(list, rows))
            throw new InputException(FaultKind.Conflict, $"{key}.file", $"it together with {list}", "only one of them");
        if (key != "model")
            origins.TryAdd($"{key}.{list}", (sheet, []));
        tell($"read {sheet.Account}");
    }

    /// <summary>Moves each fault in a row that came from a sheet to its place there.</summary>
    private Error Locate(Error error) =>
        Error.Many(
            (Error[])
                [
                    .. error
                        .Faults()
                        .Select(
                            Error (fault) =>
                                RowPath().Match(fault.Path) is { Success: true } path
                                && origins.TryGetValue(path.Groups[1].Value, out var origin)
                                    ? fault with
                                    {
                                        Path =
                                            $"{origin.Sheet.Place(origin.Sheet.Rows[(int)Numbers.Read(path.Groups[2].Value).Point!], origin.Columns.GetValueOrDefault(path.Groups[3].Value))} ({fault.Path})",
                                    }
                                    : fault
                        ),
                ]
        );
}
