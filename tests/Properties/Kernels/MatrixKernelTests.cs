using Cdo.Functional.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Cdo.Properties;

/// <summary>The eigenvalues of symmetric matrices, which run on the matrix kernel, against Math.NET's.</summary>
public class MatrixKernelTests
{
    [Property]
    public void Eigenvalues_equal_MathNets_and_their_vectors_rebuild_the_matrix(int seed, bool repeated)
    {
        var matrix = DrawSymmetric(seed, repeated);
        double[] expected = [.. matrix.Evd().EigenValues.Select(value => value.Real).OrderDescending()];

        var pairs = SymmetricMatrix.FindEigenpairs(matrix.ToRowArrays(), WorkMeter.Unlimited);

        Assert.Equal(expected, pairs.Select(pair => pair.Value), (left, right) => Math.Abs(left - right) < 1e-12);
        foreach (var (row, column, entry) in matrix.EnumerateIndexed())
        {
            var rebuilt = pairs.Sum(pair => pair.Value * pair.Vector[row] * pair.Vector[column]);
            Near.Equal(entry, rebuilt, 1e-12);
        }

        var smallest = expected[^1];
        Assert.True(SymmetricMatrix.HasEigenvaluesAbove(matrix.ToRowArrays(), smallest - 1e-9, WorkMeter.Unlimited));
        Assert.False(SymmetricMatrix.HasEigenvaluesAbove(matrix.ToRowArrays(), smallest + 1e-9, WorkMeter.Unlimited));
    }

    /// <summary>If all entries off the diagonal are equal, so are all the eigenvalues but one.</summary>
    private static Matrix<double> DrawSymmetric(int seed, bool withRepeatedEigenvalues)
    {
        var random = new Random(seed);
        var size = random.Next(1, 30);
        var offDiagonal = random.Next(3) / 2.0;
        double DrawEntry(int row, int column)
        {
            if (!withRepeatedEigenvalues)
                return random.NextDouble() - 0.5;

            return row == column ? 1 : offDiagonal;
        }

        var drawn = Matrix<double>.Build.Dense(size, size, DrawEntry);
        return drawn + drawn.Transpose();
    }
}
