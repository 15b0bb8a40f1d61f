namespace Cdo.Functional.Models;

/// <summary>Each name's loadings on independent normal factors. The squares of a row sum to at most 1.</summary>
/// <param name="Loadings">One row for each name, in the portfolio's order, and one column for each factor.</param>
public sealed record LoadingMatrix(ValueArray<ValueArray<double>> Loadings) : MatrixModel
{
    private protected override string MatrixKey => "loadings";

    private protected override int RowCount => Loadings.Count;

    internal override void Validate(Check check)
    {
        check.Each(MatrixKey, Loadings, Limits.Rows, ValidateRow);
        base.Validate(check);
    }

    private protected override double[][] ComputeLoadings(WorkMeter meter) =>
        [.. Loadings.Select(row => row.ToArray())];

    private void ValidateRow(ValueArray<double> row, Check check)
    {
        if (!check.Each("", row, MostNames, ValidateEntry))
            return;

        var factors = Loadings[0].Count;
        if (row.Count != factors)
        {
            var allowed = $"as many as the first row has, {Text.Show(factors)}";
            check.Fail(FaultKind.Conflict, "", $"{Text.Show(row.Count)} loadings", allowed);
            return;
        }

        var sumOfSquares = row.Sum(loading => loading * loading);
        if (sumOfSquares > 1 + Rounding)
        {
            var found = $"loadings whose squares sum to {Text.Rounded(sumOfSquares)}";
            check.Fail(FaultKind.OutOfRange, "", found, "a sum of at most 1");
        }
    }
}
