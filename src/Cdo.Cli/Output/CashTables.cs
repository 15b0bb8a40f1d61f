using Cdo.Functional.Cashflows;
using Cdo.Functional.Pricing;
using Cdo.Functional.Products;

namespace Cdo.Cli.Output;

/// <summary>The prices of funded products, with one standard error beside each figure.</summary>
internal static class CashTables
{
    public static string[] Headers =>
        ["Piece", "Value", "Par spread bp", "Expected loss", "Probability of loss", "Average life", "Rate of return"];

    public static string[] MortgageHeaders => ["Expected defaults", "Equity, in loans", "Break-even yield", "Error bp"];

    public static string[] Row(MortgagePrice pool) =>
        [
            $"{pool.ExpectedDefaults:F2}",
            $"{pool.EquityLoans}",
            Show.Percent(pool.BreakEvenYield),
            Show.Bound(pool.ErrorBp),
        ];

    public static string[][] Rows(CashflowCdo cdo, CashflowPrice cash) =>
        [
            .. cash.Notes.Select(
                string[] (note, j) =>
                    [
                        Show.Note(cdo.Notes[j], j),
                        Both(note.Value, note.ValueError, Show.Money),
                        Both(note.ParSpreadBp, note.ErrorBp, bp => Show.Fixed(bp, 2)),
                        Both(note.ExpectedLoss, note.ExpectedLossError, Percent),
                        Both(note.ProbabilityOfLoss, note.ProbabilityOfLossError, Percent),
                        Both(note.AverageLife, note.AverageLifeError, years => Show.Fixed(years, 3)),
                        "",
                    ]
            ),
            [
                "equity",
                Both(cash.Equity.Value, cash.Equity.ValueError, Show.Money),
                "",
                "",
                "",
                "",
                Both(cash.Equity.InternalRateOfReturn, cash.Equity.InternalRateOfReturnError, Percent),
            ],
            ["fees", Show.Money(cash.Fees), "", "", "", "", ""],
        ];

    public static void Write(Product product, ProductPrice price, TextWriter output)
    {
        if (price is MortgagePrice pool)
        {
            output.WriteLine($"{Terminal.Safe(Show.Product(product))}, on {pool.Paths:N0} paths");
            TextTable.Write(output, MortgageHeaders, [Row(pool)], 0);
        }

        if (price is not CashflowPrice cash)
            return;

        output.WriteLine($"{Terminal.Safe(Show.Product(product))}, on {cash.Paths:N0} paths");
        TextTable.Write(output, Headers, Rows((CashflowCdo)product, cash));
        (string Label, double? Value)[] scores =
        [
            ("Diversity score", cash.DiversityScore),
            ("Moody's diversity score", cash.MoodysDiversityScore),
            ("Weighted average rating factor", cash.WeightedAverageRatingFactor),
        ];
        foreach (var (label, value) in scores.Where(score => score.Value is not null))
            output.WriteLine($"{label}: {value:N1}");
    }

    private static string Both(double? value, double? error, Func<double, string> show) =>
        value is { } known ? $"{show(known)} ± {show(error ?? 0)}" : "none";

    private static string Percent(double share) => Show.Percent(share, 2);
}
