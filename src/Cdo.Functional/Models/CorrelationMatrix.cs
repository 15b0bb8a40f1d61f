using MathNet.Numerics.LinearAlgebra;

namespace Cdo.Functional.Models;

/// <summary>A correlation matrix reduced to a few factors.</summary>
/// <param name="Model">The loadings.</param>
/// <param name="Residual">The root mean square of what they miss of the correlations off the diagonal.</param>
public sealed record Reduction(LoadingMatrix Model, double Residual);

/// <summary>The full matrix of correlations among the names' latent variables. It must be positive semi-definite.</summary>
public sealed record CorrelationMatrix(ValueArray<ValueArray<double>> Correlations) : MatrixModel
{
    private const double Rounding = 1e-9;

    /// <summary>Whether a matrix that is not positive semi-definite is replaced by <see cref="Nearest"/> rather than refused.</summary>
    public bool UseNearest { get; init; }

    private protected override (string, int) Rows => ("correlations", Correlations.Count);

    /// <summary>The valid matrix with the least sum of squared differences from this one, by Higham's alternating projections.</summary>
    public Fin<CorrelationMatrix> Nearest() => new Check().Part("model", this with { UseNearest = true })
        .Then(() => this with { UseNearest = false, Correlations = [.. (this with { UseNearest = true }).Repaired().ToRowArrays().Select(row => row.ToValueArray())] });

    /// <summary>
    /// The loadings on a few factors that best give the correlations off the diagonal: principal components, repeated with
    /// the diagonal that the last ones imply. Andersen, Sidenius and Basu, as in Neier (2009), section 3.4.
    /// </summary>
    public Fin<Reduction> Reduce(int factors)
    {
        var check = new Check().Part("model", this);
        check.Within("factors", factors, new(1, Math.Max(1, Correlations.Count)));
        return check.Then(() =>
        {
            var target = Repaired();
            var (work, loadings) = (target.Clone(), Components(target, factors));
            for (var i = 0; i < 500; i++)
            {
                var explained = loadings.RowNorms(2).Map(norm => Math.Min(1, norm * norm));
                if ((explained - work.Diagonal()).InfinityNorm() < 1e-10)
                    break;
                work.SetDiagonal(explained);
                loadings = Components(work, factors);
            }

            loadings = Matrix<double>.Build.DenseOfRowVectors(loadings.EnumerateRows().Select(row => row / Math.Max(1, row.L2Norm())));
            var miss = target - loadings.TransposeAndMultiply(loadings);
            miss.SetDiagonal(new double[miss.RowCount]);
            return new Reduction(
                new LoadingMatrix([.. loadings.ToRowArrays().Select(row => row.ToValueArray())]) { DegreesOfFreedom = DegreesOfFreedom },
                miss.FrobeniusNorm() / Math.Sqrt(Math.Max(1, miss.RowCount * (miss.RowCount - 1.0))));
        });
    }

    internal override void Validate(Check check)
    {
        var (size, i) = (Correlations.Count, -1);
        var square = check.Each("correlations", Correlations, MostNames, (row, check) =>
        {
            if (row.Count != size)
                check.Fail(FaultCode.Conflict, "", $"{Text.Of(row.Count)} entries", $"as many as there are rows, {Text.Of(size)}");
            else
                check.Each("", row, size, static (correlation, check) => check.Within("", correlation, new(-1, 1)));
        });
        var symmetric = square && check.Each("correlations", Correlations, MostNames, (row, check) =>
        {
            for (int j = 0, own = ++i; j <= own; j++)
            {
                using var entry = check.At("", j);
                if (Math.Abs(row[j] - (j == own ? 1 : Correlations[j][own])) > Rounding)
                    check.Fail(FaultCode.Conflict, "", Text.Of(row[j]), j == own ? "1 on the diagonal" : $"the same as across the diagonal, {Text.Of(Correlations[j][own])}");
            }
        });
        if (symmetric && !UseNearest && Given().Evd(Symmetricity.Symmetric).EigenValues[0].Real is < -Rounding and var lowest)
            check.Fail(FaultCode.OutOfRange, "correlations", $"a matrix with the eigenvalue {Text.Rounded(lowest)}", "a positive semi-definite one, or useNearest to take the nearest that is");
        base.Validate(check);
    }

    /// <summary>The lowest eigenvalue is left to the names' own noise, so that they stay independent given the factors.</summary>
    private protected override double[][] FactorLoadings()
    {
        var matrix = Repaired();
        var lowest = Math.Max(0, matrix.Evd(Symmetricity.Symmetric).EigenValues[0].Real);
        var loadings = Components(matrix - (lowest * Matrix<double>.Build.DenseIdentity(matrix.RowCount)), matrix.RowCount);
        return loadings.SubMatrix(0, matrix.RowCount, 0, Math.Max(1, loadings.ColumnNorms(2).Count(norm => norm > 1e-6))).ToRowArrays();
    }

    /// <summary>The eigenvectors of the largest eigenvalues, each times the root of its eigenvalue, or zero if that is negative.</summary>
    private static Matrix<double> Components(Matrix<double> matrix, int count)
    {
        var (evd, last) = (matrix.Evd(Symmetricity.Symmetric), matrix.RowCount - 1);
        return Matrix<double>.Build.Dense(matrix.RowCount, count, (i, k) => evd.EigenVectors[i, last - k] * Math.Sqrt(Math.Max(0, evd.EigenValues[last - k].Real)));
    }

    private Matrix<double> Given() => Matrix<double>.Build.Dense(Correlations.Count, Correlations.Count, (i, j) => i == j ? 1 : (Correlations[i][j] + Correlations[j][i]) / 2);

    private Matrix<double> Repaired()
    {
        var (near, roots) = (Given(), default(Matrix<double>));
        var correction = 0 * near;
        for (var i = 0; UseNearest && i < 300; i++)
        {
            var shifted = near - correction;
            roots = Components(shifted, near.RowCount);
            near = roots.TransposeAndMultiply(roots);
            correction = near - shifted;
            if ((near.Diagonal() - 1).InfinityNorm() < 1e-9)
                break;
            near.SetDiagonal(Vector<double>.Build.Dense(near.RowCount, 1));
        }

        // Rows of unit length give a valid matrix, however far the projections got.
        var unit = roots?.NormalizeRows(2);
        return unit?.TransposeAndMultiply(unit).MapIndexed((i, j, value) => i == j ? 1 : Math.Clamp(value, -1, 1)) ?? near;
    }
}
