using System.CommandLine;
using System.Text.Json.Nodes;

namespace Cdo.Cli.Input;

/// <summary>Reads a deal file, or makes a deal from a sheet of names and these options.</summary>
internal sealed class DealOptions
{
    private static readonly string[] SheetEndings = [".CSV", ".TSV", ".XLSX", ".XLS", ".XLSM"];

    private readonly System.CommandLine.Option<string> tranches = new("--tranches")
    {
        Description = "With a sheet of names: strikes in percent, by default 0,3,7,15,100",
    };
    private readonly System.CommandLine.Option<string> correlation = new("--correlation")
    {
        Description = "With a sheet: that of the Gaussian copula",
    };
    private readonly System.CommandLine.Option<string> maturity = new("--maturity")
    {
        Description = "With a sheet: in years, by default 5",
    };
    private readonly System.CommandLine.Option<string> rate = new("--rate")
    {
        Description = "With a sheet: the continuous interest rate, by default 0",
    };
    private readonly System.CommandLine.Option<string> mark = new("--decimal")
    {
        Description = "With a sheet: its decimal mark, where that is in doubt",
        HelpName = ".|,",
    };
    private readonly System.CommandLine.Option<string[]> columns = new("--column")
    {
        Description = "With a sheet: HEADING=MEANING, such as \"Amount=notional\". Repeat it for each",
    };

    public System.CommandLine.Option[] All => [tranches, correlation, maturity, rate, mark, columns];

    public Fin<Deal> Load(string path, ParseResult parsed, Terminal terminal) =>
        InputFile
            .Bytes(path, terminal)
            .Bind(bytes =>
                InputException.Catch(() =>
                {
                    var given = Array.Find(All, option => parsed.GetResult(option) is { Implicit: false });
                    if (
                        SheetEndings.Contains(Path.GetExtension(path).ToUpperInvariant())
                        || (given is not null && InputFile.Decode(bytes).AsSpan().TrimStart() is not ['{' or '/', ..])
                    )
                        return new DealSource("", terminal.Tell)
                        {
                            Names = Grid.Of(path == "-" ? "standard input" : path, bytes),
                        }.Parse(QuickStart(parsed, terminal).ToJsonString(), DealJson.Parse);
                    return given is null
                        ? DealSource.Beside(path, terminal.Tell).Parse(InputFile.Decode(bytes), DealJson.Parse)
                        : new Fault(
                            FaultKind.Conflict,
                            given.Name,
                            "it with a deal file",
                            "it only with a sheet of names"
                        );
                })
            );

    private static double Number(System.CommandLine.Option option, string? text, string example) =>
        Numbers.ForKey("", text ?? "")
        ?? throw new InputException(
            FaultKind.Malformed,
            option.Name,
            text is null ? "nothing" : InputException.Quote(text),
            $"a value such as {example}"
        );

    private JsonObject QuickStart(ParseResult parsed, Terminal terminal)
    {
        double[] strikes =
        [
            .. (parsed.GetValue(tranches) ?? "0,3,7,15,100")
                .Split(',')
                .Select(strike => Number(tranches, strike.Trim().TrimEnd('%') + "%", "0,3,7,15,100")),
        ];
        if (strikes.Length < 2 || strikes.Max() <= 0.01)
            throw new InputException(
                FaultKind.OutOfRange,
                tranches.Name,
                InputException.Quote(parsed.GetValue(tranches)!),
                "two or more strikes in percent, such as 0,3,7,15,100"
            );

        var (years, interest, map) = (
            Number(maturity, parsed.GetValue(maturity)?.TrimEnd('Y', 'y') ?? "5", "5"),
            Number(rate, parsed.GetValue(rate) ?? "0", "0.04 or 4%"),
            new JsonObject()
        );
        foreach (var pair in parsed.GetValue(columns) ?? [])
            map[
                pair[
                    ..(
                        pair.LastIndexOf('=') is > 0 and var at
                            ? at
                            : throw new InputException(
                                FaultKind.Malformed,
                                columns.Name,
                                InputException.Quote(pair),
                                "HEADING=MEANING"
                            )
                    )
                ]
            ] = pair[(at + 1)..];

        var deal = new JsonObject
        {
            ["portfolio"] = new JsonObject { ["file"] = "", ["columns"] = map },
            ["discount"] = new JsonObject { ["rate"] = interest },
            ["schedule"] = new JsonObject { ["years"] = years },
            ["model"] = new JsonObject
            {
                ["type"] = "gaussian",
                ["correlation"] = Number(correlation, parsed.GetValue(correlation), "0.3"),
            },
            ["products"] = new JsonArray([.. strikes.Zip(strikes[1..], (attach, detach) => new JsonObject
                    {
                        ["type"] = "tranche",
                        ["attach"] = attach,
                        ["detach"] = detach,
                    })]),
        };
        if (parsed.GetValue(mark) is { } decimalMark)
            deal["portfolio"]!["decimal"] = decimalMark;
        terminal.Tell(
            $"terms: {years} years, quarterly, at an interest rate of {interest}; a notional of 1 and a recovery of 0.4 where the sheet has no such column"
        );
        return deal;
    }
}
