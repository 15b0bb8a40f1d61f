using System.CommandLine;
using System.Globalization;
using Cdo.Cli.Output;

namespace Cdo.Cli.Commands;

/// <summary><c>cdo cashflows</c> prints a funded deal's ledger, on a simulated path or after stated defaults.</summary>
internal static class CashflowsCommand
{
    private const string Description =
        "Print the ledger of a cash-flow CDO. Example: cdo cashflows examples/clo.json --default b@1.5";

    public static Command Create(Terminal terminal)
    {
        var path = new System.CommandLine.Option<long?>("--path")
        {
            Description = "A path of the simulation, counted from 0",
        };
        var defaults = new System.CommandLine.Option<string[]>("--default")
        {
            Description = "Instead, NAME@YEARS or NAME@YEARS:RECOVERY, by id or row number. Repeat it for each default",
        };
        var analysis = new Analysis<Deal, LedgerReport>
        {
            Compute = (deal, parsed, execution) =>
                ComputeLedgers(deal, parsed.GetValue(path), parsed.GetValue(defaults) ?? [], execution),
            WriteTable = LedgerTables.Write,
            WriteCsv = (_, json, output) => Csv.WriteLedgers(json, output),
        };

        var command = DealCommand.Create("cashflows", Description, terminal, analysis);
        command.Add(path);
        command.Add(defaults);
        return command;
    }

    private static Fin<LedgerReport> ComputeLedgers(Deal deal, long? path, string[] defaultTexts, Execution execution)
    {
        if (path is null)
        {
            return from defaults in defaultTexts.MapUntilFailure(text => ParseDefault(deal, text))
                from report in deal.Cashflows([.. defaults], execution)
                select report;
        }

        if (defaultTexts.Length > 0)
            return new Fault(FaultKind.Conflict, "--path", "it together with --default", "only one of them");
        return deal.CashflowsOnPath(path.Value, execution);
    }

    /// <summary>Reads NAME@YEARS or NAME@YEARS:RECOVERY. The name may itself hold an @.</summary>
    private static Fin<StatedDefault> ParseDefault(Deal deal, string text)
    {
        var separator = text.LastIndexOf('@');
        if (separator <= 0 || PortfolioRows.Find(deal, text[..separator]) is not { } row)
            return MalformedDefault(text);

        var numberTexts = text[(separator + 1)..].Split(':');
        return Array.ConvertAll(numberTexts, ParseNumber) switch
        {
            [double years] => new StatedDefault(row, years),
            [double years, double recovery] => new StatedDefault(row, years) { Recovery = recovery },
            _ => MalformedDefault(text),
        };
    }

    private static double? ParseNumber(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;

    private static Fault MalformedDefault(string text) =>
        new(
            FaultKind.Malformed,
            "--default",
            $"\"{text}\"",
            "a name's id or row number and a time, such as loan@2.5 or 0@2.5:0.4"
        );
}
