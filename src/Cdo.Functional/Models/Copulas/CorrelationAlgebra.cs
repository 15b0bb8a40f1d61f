using Cdo.Functional.Kernels;
using Cdo.Functional.Numerics;

namespace Cdo.Functional.Models;

/// <summary>
/// Repairs correlation matrices and turns them into loadings. Both have a row for each name, and loadings L stand for
/// the correlations L L' off the diagonal. No function here changes its arguments.
/// </summary>
internal static class CorrelationAlgebra
{
    // Each iteration ends when no entry of the diagonal moves by its tolerance, or else after its most passes.
    private const int MostProjections = 300;
    private const double ProjectionTolerance = 1e-9;
    private const int MostRefits = 500;
    private const double RefitTolerance = 1e-10;

    /// <summary>A smaller eigenvalue is rounding, and gets no factor.</summary>
    private const double NegligibleEigenvalue = 1e-12;

    /// <summary>Keeps a row of zeros from being divided by zero.</summary>
    private const double LeastLength = 1e-100;

    public static double[][] BuildMatrix(int size, Func<int, int, double> entry, WorkMeter meter)
    {
        var matrix = new double[size][];
        for (var i = 0; i < size; i++)
        {
            meter.Spend(WorkCost.CorrelationMatrixRow(size));
            matrix[i] = new double[size];
            for (var j = 0; j < size; j++)
                matrix[i][j] = entry(i, j);
        }

        return matrix;
    }

    /// <summary>
    /// The nearest correlation matrix, by Higham's method. It projects in turn on the positive semi-definite matrices,
    /// by dropping negative eigenvalues, and on those with a unit diagonal. Each pass first takes off what the last
    /// one's first projection added (Dykstra's correction), so that the limit is the nearest matrix in both sets.
    /// </summary>
    public static double[][] FindNearest(double[][] symmetric, WorkMeter meter)
    {
        var size = symmetric.Length;
        var estimate = symmetric;
        var correction = BuildMatrix(size, (_, _) => 0, meter);
        double[][] loadings = [];
        for (var pass = 0; pass < MostProjections; pass++)
        {
            var corrected = Subtract(estimate, correction, meter);
            loadings = FindPrincipalComponents(corrected, size, meter);
            estimate = SymmetricMatrix.MultiplyByTranspose(loadings, meter);
            correction = Subtract(estimate, corrected, meter);

            var largestChange = estimate.Select((row, i) => Math.Abs(row[i] - 1)).Max();
            for (var i = 0; i < size; i++)
                estimate[i][i] = 1;
            if (largestChange < ProjectionTolerance)
                break;
        }

        // Rows of unit length give a valid matrix, however far the projections got.
        var unitRows = Array.ConvertAll(loadings, row => DivideByLength(row, LeastLength));
        var products = SymmetricMatrix.MultiplyByTranspose(unitRows, meter);
        return BuildMatrix(size, (i, j) => i == j ? 1 : Math.Clamp(products[i][j], -1, 1), meter);
    }

    /// <summary>
    /// Loadings on a few factors: the principal components of the matrix, taken again and again with the variance that
    /// the last ones explain on the diagonal, since a name's idiosyncratic factor makes up the rest.
    /// </summary>
    public static double[][] FitLoadings(double[][] correlations, int factors, WorkMeter meter)
    {
        var target = Array.ConvertAll(correlations, row => row.ToArray());
        var loadings = FindPrincipalComponents(target, factors, meter);
        for (var pass = 0; pass < MostRefits; pass++)
        {
            var largestChange = 0.0;
            for (var i = 0; i < target.Length; i++)
            {
                var explainedVariance = Math.Min(1, MatrixKernel.Dot(loadings[i], loadings[i]));
                largestChange = Math.Max(largestChange, Math.Abs(target[i][i] - explainedVariance));
                target[i][i] = explainedVariance;
            }

            if (largestChange < RefitTolerance)
                break;

            loadings = FindPrincipalComponents(target, factors, meter);
        }

        // The factors can explain no more than all of a name's variance.
        return Array.ConvertAll(loadings, row => DivideByLength(row, leastDivisor: 1));
    }

    /// <summary>The root mean square of what the loadings miss of the correlations off the diagonal.</summary>
    public static double MeasureResidual(double[][] correlations, double[][] loadings, WorkMeter meter)
    {
        var fitted = SymmetricMatrix.MultiplyByTranspose(loadings, meter);
        double SquaredMiss(int i, int j) => i == j ? 0 : Math.Pow(fitted[i][j] - correlations[i][j], 2);

        var names = Enumerable.Range(0, correlations.Length);
        var sumOfSquares = names.Sum(i => names.Sum(j => SquaredMiss(i, j)));
        var entries = correlations.Length * (correlations.Length - 1.0);
        return Math.Sqrt(sumOfSquares / Math.Max(1, entries));
    }

    /// <summary>
    /// Loadings that give the correlations exactly. The lowest eigenvalue is taken off all of them and left to the
    /// names' idiosyncratic factors, so that the names stay independent given the common ones.
    /// </summary>
    public static double[][] Factorise(double[][] correlations, WorkMeter meter)
    {
        var eigenpairs = SymmetricMatrix.FindEigenpairs(correlations, meter);
        var idiosyncraticVariance = Math.Max(0, eigenpairs[^1].Value);
        var variances = Array.ConvertAll(eigenpairs, pair => pair.Value - idiosyncraticVariance);
        var factors = Math.Max(1, variances.Count(variance => variance > NegligibleEigenvalue));
        return ToLoadings(variances[..factors], Array.ConvertAll(eigenpairs, pair => pair.Vector));
    }

    /// <summary>The loadings on the eigenvectors that have the largest eigenvalues.</summary>
    private static double[][] FindPrincipalComponents(double[][] matrix, int count, WorkMeter meter)
    {
        var eigenpairs = SymmetricMatrix.FindEigenpairs(matrix, meter);
        var variances = Array.ConvertAll(eigenpairs, pair => pair.Value);
        return ToLoadings(variances[..count], Array.ConvertAll(eigenpairs, pair => pair.Vector));
    }

    /// <summary>
    /// A factor for each variance given: L[i][k] = eigenvectors[k][i] sqrt(variances[k]), or 0 if that is negative.
    /// </summary>
    private static double[][] ToLoadings(double[] variances, double[][] eigenvectors)
    {
        var deviations = Array.ConvertAll(variances, variance => Math.Sqrt(Math.Max(0, variance)));
        var loadings = new double[eigenvectors.Length][];
        for (var i = 0; i < loadings.Length; i++)
        {
            loadings[i] = new double[deviations.Length];
            for (var k = 0; k < deviations.Length; k++)
                loadings[i][k] = eigenvectors[k][i] * deviations[k];
        }

        return loadings;
    }

    private static double[][] Subtract(double[][] left, double[][] right, WorkMeter meter) =>
        BuildMatrix(left.Length, (i, j) => left[i][j] - right[i][j], meter);

    private static double[] DivideByLength(double[] row, double leastDivisor)
    {
        var divisor = Math.Max(leastDivisor, Math.Sqrt(MatrixKernel.Dot(row, row)));
        return Array.ConvertAll(row, entry => entry / divisor);
    }
}
