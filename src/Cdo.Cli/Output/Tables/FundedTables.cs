using Cdo.Functional.Cashflows;
using Cdo.Functional.Products;

namespace Cdo.Cli.Output;

/// <summary>The prices of funded products, with one standard error beside each figure.</summary>
internal static class FundedTables
{
    public static string[] CashflowHeaders =>
        ["Piece", "Value", "Par spread bp", "Expected loss", "Probability of loss", "Average life", "Rate of return"];

    public static string[] MortgageHeaders => ["Expected defaults", "Equity, in loans", "Break-even yield", "Error bp"];

    /// <summary>A table for each funded product of a deal.</summary>
    public static void Write(Deal deal, PriceReport report, TextWriter output)
    {
        for (var i = 0; i < report.Results.Count; i++)
        {
            if (report.Results[i] is CashflowPrice cashflowPrice)
                WriteCashflowCdo((CashflowCdo)deal.Products[i], cashflowPrice, output);
            else if (report.Results[i] is MortgagePrice mortgagePrice)
                WriteMortgageCdo(deal.Products[i], mortgagePrice, output);
        }
    }

    /// <summary>A row for each note, then the equity and the fees.</summary>
    public static string[][] ListCashflowRows(CashflowCdo cdo, CashflowPrice price)
    {
        var noteRows = price.Notes.Select((note, index) => ToNoteRow(Show.Note(cdo.Notes[index], index), note));

        var equity = price.Equity;
        var equityValue = WithError(equity.Value, equity.ValueError, Show.Money);
        var equityReturn = WithError(equity.InternalRateOfReturn, equity.InternalRateOfReturnError, ShowPercent);
        string[] equityRow = ["equity", equityValue, "", "", "", "", equityReturn];
        string[] feesRow = ["fees", Show.Money(price.Fees), "", "", "", "", ""];
        return [.. noteRows, equityRow, feesRow];
    }

    public static string[] ToMortgageRow(MortgagePrice price) =>
        [
            $"{price.ExpectedDefaults:F2}",
            $"{price.EquityLoans}",
            Show.Percent(price.BreakEvenYield),
            Show.ErrorBound(price.ErrorBp),
        ];

    private static void WriteCashflowCdo(CashflowCdo cdo, CashflowPrice price, TextWriter output)
    {
        WriteTitle(cdo, price.Paths, output);
        TextTable.Write(output, CashflowHeaders, ListCashflowRows(cdo, price));
        WriteScoreIfKnown("Diversity score", price.DiversityScore, output);
        WriteScoreIfKnown("Moody's diversity score", price.MoodysDiversityScore, output);
        WriteScoreIfKnown("Weighted average rating factor", price.WeightedAverageRatingFactor, output);
    }

    private static void WriteMortgageCdo(Product cdo, MortgagePrice price, TextWriter output)
    {
        WriteTitle(cdo, price.Paths, output);
        TextTable.Write(output, MortgageHeaders, [ToMortgageRow(price)], textColumns: 0);
    }

    private static void WriteTitle(Product product, long paths, TextWriter output) =>
        output.WriteLine($"{SafeText.Escape(Show.Product(product))}, on {paths:N0} paths");

    private static void WriteScoreIfKnown(string label, double? score, TextWriter output)
    {
        if (score is not null)
            output.WriteLine($"{label}: {score:N1}");
    }

    private static string[] ToNoteRow(string label, NotePrice note) =>
        [
            label,
            WithError(note.Value, note.ValueError, Show.Money),
            WithError(note.ParSpreadBp, note.ErrorBp, spreadBp => Show.Fixed(spreadBp, decimals: 2)),
            WithError(note.ExpectedLoss, note.ExpectedLossError, ShowPercent),
            WithError(note.ProbabilityOfLoss, note.ProbabilityOfLossError, ShowPercent),
            WithError(note.AverageLife, note.AverageLifeError, years => Show.Fixed(years, decimals: 3)),
            "",
        ];

    private static string WithError(double? figure, double? standardError, Func<double, string> show) =>
        figure is null ? "none" : $"{show(figure.Value)} ± {show(standardError ?? 0)}";

    private static string ShowPercent(double share) => Show.Percent(share, decimals: 2);
}
