using Cdo.Functional.Numerics;

namespace Cdo.Functional.Models;

/// <summary>
/// The full matrix of correlations among the names' latent variables. It must be positive semi-definite.
/// </summary>
/// <param name="Correlations">By rows, in the portfolio's order: symmetric, with ones on the diagonal.</param>
public sealed record CorrelationMatrix(ValueArray<ValueArray<double>> Correlations) : MatrixModel
{
    /// <summary>
    /// Whether a matrix that is not positive semi-definite is replaced by <see cref="Nearest"/> rather than refused.
    /// </summary>
    public bool UseNearest { get; init; }

    private protected override string MatrixKey => "correlations";

    private protected override int RowCount => Correlations.Count;

    /// <summary>
    /// The valid matrix with the least sum of squared differences from this one, by Higham's alternating projections.
    /// </summary>
    public Fin<CorrelationMatrix> Nearest(Execution? execution = null) => Call.Run(execution, call =>
        {
            var repairable = this with { UseNearest = true };
            return new Check(call).Part("model", repairable).Then(() => ProjectToNearest(call.Meter));
        });

    /// <summary>
    /// The loadings on a few factors that best give the correlations off the diagonal: principal components, repeated
    /// with the diagonal that the last ones imply. Andersen, Sidenius and Basu, as in Neier (2009), section 3.4.
    /// </summary>
    public Fin<FactorReduction> Reduce(int factors, Execution? execution = null) => Call.Run(execution, call =>
        {
            var check = new Check(call).Part("model", this);
            check.Within("factors", factors, new Interval(1, Math.Max(1, Correlations.Count)));
            return check.Then(() => ReduceToFactors(factors, call.Meter));
        });

    internal override void Validate(Check check)
    {
        var isSquare = check.Each(MatrixKey, Correlations, MostNames, ValidateRow);
        var isSymmetric = isSquare && ValidateSymmetry(check);
        if (isSymmetric && !UseNearest)
            ValidateEigenvalues(check);

        base.Validate(check);
    }

    private protected override double[][] ComputeLoadings(WorkMeter meter) =>
        CorrelationAlgebra.Factorise(ToValidMatrix(meter), meter);

    private static ValueArray<ValueArray<double>> ToValueArrays(double[][] matrix) =>
        [.. matrix.Select(row => new ValueArray<double>(row))];

    private CorrelationMatrix ProjectToNearest(WorkMeter meter)
    {
        var nearest = CorrelationAlgebra.FindNearest(Symmetrise(meter), meter);
        return this with { UseNearest = false, Correlations = ToValueArrays(nearest) };
    }

    private FactorReduction ReduceToFactors(int factors, WorkMeter meter)
    {
        var correlations = ToValidMatrix(meter);
        var loadings = CorrelationAlgebra.FitLoadings(correlations, factors, meter);
        var residual = CorrelationAlgebra.MeasureResidual(correlations, loadings, meter);
        var model = new LoadingMatrix(ToValueArrays(loadings)) { DegreesOfFreedom = DegreesOfFreedom };
        return new FactorReduction(model, residual);
    }

    /// <summary>The positive semi-definite matrix that the model stands for.</summary>
    private double[][] ToValidMatrix(WorkMeter meter)
    {
        var given = Symmetrise(meter);
        return UseNearest ? CorrelationAlgebra.FindNearest(given, meter) : given;
    }

    /// <summary>The matrix as given, without the rounding that validation lets through.</summary>
    private double[][] Symmetrise(WorkMeter meter)
    {
        double Entry(int i, int j) => i == j ? 1 : (Correlations[i][j] + Correlations[j][i]) / 2;

        return CorrelationAlgebra.BuildMatrix(Correlations.Count, Entry, meter);
    }

    private void ValidateRow(ValueArray<double> row, Check check)
    {
        if (row.Count == Correlations.Count)
        {
            check.Each("", row, row.Count, ValidateEntry);
            return;
        }

        var allowed = $"as many as there are rows, {Text.Show(Correlations.Count)}";
        check.Fail(FaultKind.Conflict, "", $"{Text.Show(row.Count)} entries", allowed);
    }

    /// <summary>Checks the diagonal, and each entry below it against its mirror image.</summary>
    private bool ValidateSymmetry(Check check)
    {
        var isSymmetric = true;
        for (var i = 0; i < Correlations.Count; i++)
        {
            check.CountEntry(i, Correlations.Count);
            using var row = check.At(MatrixKey, i);
            for (var j = 0; j <= i; j++)
                isSymmetric &= ValidateMirrorImage(check, i, j);
        }

        return isSymmetric;
    }

    private bool ValidateMirrorImage(Check check, int i, int j)
    {
        var found = Correlations[i][j];
        var expected = i == j ? 1 : Correlations[j][i];
        if (Math.Abs(found - expected) <= Rounding)
            return true;

        using var entry = check.At("", j);
        var allowed = i == j ? "1 on the diagonal" : $"the same as across the diagonal, {Text.Show(expected)}";
        return check.Fail(FaultKind.Conflict, "", Text.Show(found), allowed);
    }

    private void ValidateEigenvalues(Check check)
    {
        var matrix = Symmetrise(check.Meter);
        if (SymmetricMatrix.HasEigenvaluesAbove(matrix, -Rounding, check.Meter))
            return;

        var lowest = SymmetricMatrix.FindEigenpairs(matrix, check.Meter)[^1].Value;
        check.Fail(
            FaultKind.OutOfRange,
            MatrixKey,
            $"a matrix with the eigenvalue {Text.Rounded(lowest)}",
            "a positive semi-definite one, or useNearest to take the nearest that is"
        );
    }
}
