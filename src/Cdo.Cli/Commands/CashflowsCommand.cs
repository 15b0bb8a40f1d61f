using System.CommandLine;
using System.Globalization;
using Cdo.Cli.Output;
using Cdo.Functional.Cashflows;
using Cdo.Functional.Products;

namespace Cdo.Cli.Commands;

internal static class CashflowsCommand
{
    public static Command Create(Terminal terminal)
    {
        var path = new System.CommandLine.Option<long?>("--path")
        {
            Description = "A path of the simulation, counted from 0",
        };
        var stated = new System.CommandLine.Option<string[]>("--default")
        {
            Description = "Instead, NAME@YEARS or NAME@YEARS:RECOVERY, by id or row number. Repeat it for each default",
        };
        Fin<LedgerReport> Compute(Deal deal, ParseResult parsed, Execution execution)
        {
            var texts = parsed.GetValue(stated) ?? [];
            if (parsed.GetValue(path) is { } index)
                return texts is []
                    ? deal.CashflowsOnPath(index, execution)
                    : new Fault(FaultKind.Conflict, "--path", "it together with --default", "only one of them");
            return Array.Find(texts, text => Read(deal, text) is null) is { } bad
                ? new Fault(
                    FaultKind.Malformed,
                    "--default",
                    $"\"{bad}\"",
                    "a name's id or row number and a time, such as loan@2.5 or 0@2.5:0.4"
                )
                : deal.Cashflows([.. texts.Select(text => Read(deal, text)!)], execution);
        }

        var command = DealCommand.Create(
            "cashflows",
            "Print the ledger of a cash-flow CDO. Example: cdo cashflows examples/clo.json --default b@1.5",
            terminal,
            Compute,
            Print,
            csv: (_, json, output) => Csv.WriteLedgers(json, output)
        );
        command.Add(path);
        command.Add(stated);
        return command;
    }

    private static StatedDefault? Read(Deal deal, string text)
    {
        var at = text.LastIndexOf('@');
        var numbers = text[(at + 1)..]
            .Split(':')
            .Select(part =>
                double.TryParse(part, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
                    ? number
                    : (double?)null
            )
            .ToArray();
        return at > 0 && RiskCommand.Row(deal, text[..at]) is >= 0 and var row && numbers is [{ }] or [{ }, { }]
            ? new(row, numbers[0]!.Value) { Recovery = numbers.ElementAtOrDefault(1) }
            : null;
    }

    private static void Print(Deal deal, LedgerReport report, TextWriter output)
    {
        static string Cash(double amount) => Show.Fixed(amount, 2);
        static string When(double years, DateOnly? date) => date is { } day ? $"{day:O}" : $"{years:F3}";
        foreach (
            var (product, ledger) in Enumerable.Zip(deal.Products.Where(product => product is not Swap), report.Results)
        )
        {
            output.WriteLine(Terminal.Safe(Show.Product(product)));
            if (ledger is MortgageLedger mortgages)
            {
                TextTable.Write(
                    output,
                    [
                        deal.ValuationDate is null ? "Years" : "Date",
                        "Default probability",
                        "Cumulative",
                        "Defaults",
                        "Payments",
                        "Discounted",
                        "Losses",
                        "Equity left",
                    ],
                    mortgages.Periods.Select(
                        string[] (p) =>
                            [
                                When(p.Years, p.Date),
                                Show.Percent(p.DefaultProbability),
                                Show.Percent(p.CumulativeDefaultProbability),
                                $"{p.Defaults}",
                                Cash(p.Payments),
                                Cash(p.DiscountedPayments),
                                Cash(p.Losses),
                                Cash(p.EquityNotional),
                            ]
                    )
                );
                continue;
            }

            var notes = ((CashflowCdo)product).Notes.Select(Show.Note).ToArray();
            TextTable.Write(
                output,
                [
                    deal.ValuationDate is null ? "Years" : "Date",
                    "Interest",
                    "Principal",
                    "Recoveries",
                    "Losses",
                    "Fees",
                    .. notes.SelectMany(note => new[] { $"{note} interest", $"{note} principal" }),
                    "Equity",
                    "Reserve",
                    "Reinvested",
                    "",
                ],
                ((CashflowLedger)ledger).Periods.Select(
                    string[] (p) =>
                        [
                            When(p.Years, p.Date),
                            Cash(p.Interest + p.ReserveInterest),
                            Cash(p.Principal),
                            Cash(p.Recoveries),
                            Cash(p.Losses),
                            Cash(p.Fees),
                            .. p.Notes.SelectMany(note => new[] { Cash(note.Interest), Cash(note.Principal) }),
                            Cash(p.Equity),
                            Cash(p.Reserve),
                            Cash(p.Reinvested),
                            string.Join(
                                ", ",
                                notes.Where((_, j) => p.Notes[j].TestFailed).Select(note => $"{note} test fails")
                            ),
                        ]
                )
            );
        }
    }
}
