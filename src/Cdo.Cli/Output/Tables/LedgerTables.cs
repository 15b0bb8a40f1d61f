using Cdo.Functional.Cashflows;
using Cdo.Functional.Products;

namespace Cdo.Cli.Output;

/// <summary>The ledger of each funded product, with a row for each period.</summary>
internal static class LedgerTables
{
    public static void Write(Deal deal, LedgerReport report, TextWriter output)
    {
        var timeHeader = deal.ValuationDate is null ? "Years" : "Date";
        var fundedProducts = deal.Products.Where(product => product is not Swap);
        foreach (var (product, ledger) in Enumerable.Zip(fundedProducts, report.Results))
        {
            output.WriteLine(SafeText.Escape(Show.Product(product)));
            if (ledger is MortgageLedger mortgageLedger)
                WriteMortgageLedger(mortgageLedger, timeHeader, output);
            else
                WriteCashflowLedger((CashflowCdo)product, (CashflowLedger)ledger, timeHeader, output);
        }
    }

    private static void WriteMortgageLedger(MortgageLedger ledger, string timeHeader, TextWriter output)
    {
        string[] headers =
        [
            timeHeader,
            "Default probability",
            "Cumulative",
            "Defaults",
            "Payments",
            "Discounted",
            "Losses",
            "Equity left",
        ];
        TextTable.Write(output, headers, ledger.Periods.Select(ToMortgageRow));
    }

    private static string[] ToMortgageRow(MortgageEntry period) =>
        [
            ShowTime(period.Years, period.Date),
            Show.Percent(period.DefaultProbability),
            Show.Percent(period.CumulativeDefaultProbability),
            $"{period.Defaults}",
            ShowCash(period.Payments),
            ShowCash(period.DiscountedPayments),
            ShowCash(period.Losses),
            ShowCash(period.EquityNotional),
        ];

    private static void WriteCashflowLedger(
        CashflowCdo cdo,
        CashflowLedger ledger,
        string timeHeader,
        TextWriter output
    )
    {
        var noteLabels = cdo.Notes.Select(Show.Note).ToArray();
        string[] headers =
        [
            timeHeader,
            "Interest",
            "Principal",
            "Recoveries",
            "Losses",
            "Fees",
            .. noteLabels.SelectMany(label => new[] { $"{label} interest", $"{label} principal" }),
            "Equity",
            "Reserve",
            "Reinvested",
            "",
        ];
        TextTable.Write(output, headers, ledger.Periods.Select(period => ToCashflowRow(period, noteLabels)));
    }

    private static string[] ToCashflowRow(CashflowEntry period, string[] noteLabels)
    {
        var notePayments = period.Notes.SelectMany(note => new[] { ShowCash(note.Interest), ShowCash(note.Principal) });
        var failingNotes = noteLabels.Where((_, index) => period.Notes[index].TestFailed);
        return
        [
            ShowTime(period.Years, period.Date),
            ShowCash(period.Interest + period.ReserveInterest),
            ShowCash(period.Principal),
            ShowCash(period.Recoveries),
            ShowCash(period.Losses),
            ShowCash(period.Fees),
            .. notePayments,
            ShowCash(period.Equity),
            ShowCash(period.Reserve),
            ShowCash(period.Reinvested),
            string.Join(", ", failingNotes.Select(label => $"{label} test fails")),
        ];
    }

    private static string ShowTime(double years, DateOnly? date) => date is null ? $"{years:F3}" : $"{date:O}";

    private static string ShowCash(double amount) => Show.Fixed(amount, decimals: 2);
}
