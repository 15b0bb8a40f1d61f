namespace Cdo.Functional.Models;

/// <summary>Each name's loadings on independent normal factors. The squares of a row sum to at most 1.</summary>
/// <param name="Loadings">One row for each name, in the portfolio's order, and one column for each factor.</param>
public sealed record LoadingMatrix(ValueArray<ValueArray<double>> Loadings) : MatrixModel
{
    private protected override (string, int) Rows => ("loadings", Loadings.Count);

    internal override void Validate(Check check)
    {
        check.Each("loadings", Loadings, Limits.Rows, (row, check) =>
        {
            if (!check.Each("", row, MostNames, static (loading, check) => check.Within("", loading, new(-1, 1))))
                return;
            if (row.Count != Loadings[0].Count)
                check.Fail(
                    FaultKind.Conflict,
                    "",
                    $"{Text.Show(row.Count)} loadings",
                    $"as many as the first row has, {Text.Show(Loadings[0].Count)}"
                );
            else if (row.Sum(loading => loading * loading) is > 1 + 1e-9 and var squares)
                check.Fail(
                    FaultKind.OutOfRange,
                    "",
                    $"loadings whose squares sum to {Text.Rounded(squares)}",
                    "a sum of at most 1"
                );
        });
        base.Validate(check);
    }

    private protected override double[][] FactorLoadings(WorkMeter meter) => [.. Loadings.Select(row => row.ToArray())];
}
