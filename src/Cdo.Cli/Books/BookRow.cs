using Cdo.Cli.Output;
using Cdo.Functional.Cashflows;
using Cdo.Functional.Pricing;
using Cdo.Functional.Products;

namespace Cdo.Cli.Books;

/// <summary>A row of a book's CSV: a product, a piece of a cash-flow CDO, or the error of a whole deal.</summary>
internal sealed record BookRow(string Label)
{
    public const string CsvHeader = "deal,product,parSpreadBp,errorBp,fairUpfront,expectedLoss,value,error";

    private const double BasisPointsPerUnit = 1e4;

    public double? ParSpreadBp { get; init; }

    public double? ErrorBp { get; init; }

    public double? FairUpfront { get; init; }

    public double? ExpectedLoss { get; init; }

    public double? Value { get; init; }

    public string Error { get; init; } = "";

    public static BookRow[] FromPrice(Product product, ProductPrice price) =>
        price switch
        {
            SwapPrice swap => [FromSwap(product, swap)],
            CashflowPrice cashflow => FromCashflowCdo((CashflowCdo)product, cashflow),
            _ => [FromMortgageCdo(product, (MortgagePrice)price)],
        };

    public string ToCsv(string dealName) =>
        $"{Csv.Escape(dealName)},{Csv.Escape(Label)},"
        + $"{ParSpreadBp},{ErrorBp},{FairUpfront},{ExpectedLoss},{Value},{Csv.Escape(Error)}";

    private static BookRow FromSwap(Product product, SwapPrice price) =>
        new(Show.Product(product))
        {
            ParSpreadBp = price.ParSpreadBp,
            ErrorBp = price.ErrorBp,
            FairUpfront = price.FairUpfront,
            ExpectedLoss = price.ExpectedLoss,
            Value = price.Value,
        };

    private static BookRow[] FromCashflowCdo(CashflowCdo cdo, CashflowPrice price)
    {
        var cdoLabel = Show.Product(cdo);
        BookRow FromNote(NotePrice note, int index) =>
            new($"{cdoLabel}: {Show.Note(cdo.Notes[index], index)}")
            {
                ParSpreadBp = note.ParSpreadBp,
                ErrorBp = note.ErrorBp,
                ExpectedLoss = note.ExpectedLoss,
                Value = note.Value,
            };

        var equity = new BookRow($"{cdoLabel}: equity") { Value = price.Equity.Value };
        return [.. price.Notes.Select(FromNote), equity];
    }

    /// <summary>The break-even yield stands in the column of the par spread.</summary>
    private static BookRow FromMortgageCdo(Product product, MortgagePrice price) =>
        new(Show.Product(product)) { ParSpreadBp = BasisPointsPerUnit * price.BreakEvenYield, ErrorBp = price.ErrorBp };
}
