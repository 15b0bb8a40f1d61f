using static Cdo.Functional.Kernels.MatrixKernel;

namespace Cdo.Functional.Numerics;

/// <summary>
/// Symmetric matrices, by rows. MathNet's decompositions cannot be cancelled, and its products start threads of their
/// own.
/// </summary>
internal static class SymmetricMatrix
{
    /// <summary>
    /// Whether every eigenvalue is above <paramref name="floor"/>. That is so exactly when A - floor I has a Cholesky
    /// factor L, whose rows follow from
    /// <code>
    /// L(i, j) = (A(i, j) - sum over k &lt; j of L(i, k) L(j, k)) / L(j, j)
    /// L(i, i) = sqrt(A(i, i) - floor - sum over k &lt; i of L(i, k)^2)
    /// </code>
    /// </summary>
    public static bool HasEigenvaluesAbove(double[][] matrix, double floor, WorkMeter meter)
    {
        var factor = new double[matrix.Length][];
        for (var i = 0; i < factor.Length; i++)
        {
            meter.Spend(WorkCost.CholeskyRow(i));
            var row = matrix[i][..(i + 1)];
            for (var j = 0; j < i; j++)
                row[j] = (row[j] - Dot(row.AsSpan(0, j), factor[j].AsSpan(0, j))) / factor[j][j];

            var beforeDiagonal = row.AsSpan(0, i);
            row[i] = Math.Sqrt(row[i] - floor - Dot(beforeDiagonal, beforeDiagonal));
            if (row[i] is 0 or double.NaN)
                return false;

            factor[i] = row;
        }

        return true;
    }

    /// <summary>The eigenvalues, largest first, with their unit vectors.</summary>
    public static (double Value, double[] Vector)[] FindEigenpairs(double[][] matrix, WorkMeter meter) =>
        [.. EigenSolver.Decompose(matrix, meter).OrderByDescending(pair => pair.Value)];

    /// <summary>The dot product of each pair of rows: A A'.</summary>
    public static double[][] MultiplyByTranspose(double[][] rows, WorkMeter meter)
    {
        double[] MultiplyByEachRow(double[] row)
        {
            meter.Spend(WorkCost.DotProductsOfRow(rows.Length, row.Length));
            return Array.ConvertAll(rows, other => Dot(row, other));
        }

        return Array.ConvertAll(rows, MultiplyByEachRow);
    }
}
