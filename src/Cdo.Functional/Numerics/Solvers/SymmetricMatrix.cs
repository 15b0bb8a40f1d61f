using static Cdo.Functional.Kernels.MatrixKernel;

namespace Cdo.Functional.Numerics;

/// <summary>Symmetric matrices, by rows. MathNet's decompositions cannot be cancelled, and its products start threads of their own.</summary>
internal static class SymmetricMatrix
{
    /// <summary>Whether every eigenvalue is above <paramref name="floor"/>: Cholesky's method, which fails if one is not.</summary>
    public static bool HasEigenvaluesAbove(double[][] matrix, double floor, WorkMeter meter)
    {
        var roots = new double[matrix.Length][];
        for (var i = 0; i < roots.Length; i++)
        {
            meter.Spend(i * (10 + (i / 8.0)));
            var row = roots[i] = matrix[i][..(i + 1)];
            for (var j = 0; j < i; j++)
                row[j] = (row[j] - Dot(row.AsSpan(0, j), roots[j].AsSpan(0, j))) / roots[j][j];
            row[i] = Math.Sqrt(row[i] - floor - Dot(row.AsSpan(0, i), row.AsSpan(0, i)));
            if (!(row[i] > 0))
                return false;
        }

        return true;
    }

    /// <summary>The eigenvalues, largest first, with their unit vectors: Householder's reduction, then QR steps with Wilkinson's shift.</summary>
    public static (double Value, double[] Vector)[] Eigenpairs(double[][] matrix, WorkMeter meter)
    {
        var (diagonal, beside, vectors) = Tridiagonal(Array.ConvertAll(matrix, row => row[..]), meter);
        var tiny = 2e-16 * Math.Max(1e-300, diagonal.Concat(beside).Max(Math.Abs));
        for (var high = diagonal.Length - 1; high > 0; )
        {
            var low = high;
            while (low > 0 && Math.Abs(beside[low - 1]) > tiny)
                low--;
            meter.Spend((high - low) * (40 + (diagonal.Length / 3.0)));
            if (low == high)
                high--;
            else
                Chase(diagonal, beside, vectors, low, high);
        }

        return [.. Enumerable.Zip(diagonal, vectors).OrderByDescending(pair => pair.First)];
    }

    /// <summary>The dot product of each pair of rows.</summary>
    public static double[][] RowProducts(double[][] rows, WorkMeter meter) => Array.ConvertAll(rows, row =>
        {
            meter.Spend(rows.Length * (20 + (row.Length / 4.0)));
            return Array.ConvertAll(rows, other => Dot(row, other));
        });

    /// <summary>T = V A V', with V orthogonal. The matrix is overwritten.</summary>
    private static (double[] Diagonal, double[] Beside, double[][] V) Tridiagonal(double[][] a, WorkMeter meter)
    {
        var n = a.Length;
        var (beside, vectors) = (new double[n], Array.ConvertAll(a, _ => new double[n]));
        for (var k = 0; k < n; k++)
            vectors[k][k] = 1;
        for (var k = 0; k < n - 1; k++)
        {
            // The reflection in v turns the rest of row k into a multiple of its first entry.
            meter.Spend((n - k) * (100.0 + n));
            var v = a[k][(k + 1)..];
            beside[k] = -Math.CopySign(Math.Sqrt(Dot(v, v)), v[0]);
            if (Math.Abs(beside[k]) < 1e-100)
                continue;

            v[0] -= beside[k];
            var (scale, w, mixed) = (2 / Dot(v, v), new double[v.Length], new double[n]);
            for (var i = 0; i < v.Length; i++)
            {
                w[i] = scale * Dot(a[k + 1 + i].AsSpan(k + 1), v);
                AddScaled(scale * v[i], vectors[k + 1 + i], mixed);
            }

            AddScaled(-scale / 2 * Dot(w, v), v, w);
            for (var i = 0; i < v.Length; i++)
            {
                AddScaled(-v[i], w, a[k + 1 + i].AsSpan(k + 1));
                AddScaled(-w[i], v, a[k + 1 + i].AsSpan(k + 1));
                AddScaled(-v[i], mixed, vectors[k + 1 + i]);
            }
        }

        return ([.. a.Select((row, k) => row[k])], beside, vectors);
    }

    /// <summary>One shifted step on rows low to high. Each rotation moves the entry that the last one left outside the band.</summary>
    private static void Chase(double[] d, double[] e, double[][] vectors, int low, int high)
    {
        var half = (d[high - 1] - d[high]) / 2;
        var shift =
            d[high] - (e[high - 1] * e[high - 1] / (half + Math.CopySign(double.Hypot(half, e[high - 1]), half)));
        var (inside, outside) = (d[low] - shift, e[low]);
        for (var k = low; k < high; k++)
        {
            var size = double.Hypot(inside, outside);
            var (cos, sin) = size > 0 ? (inside / size, outside / size) : (1, 0);
            if (k > low)
                e[k - 1] = size;

            var turn = (sin * (d[k + 1] - d[k])) + (2 * cos * e[k]);
            (d[k], d[k + 1], e[k]) = (d[k] + (sin * turn), d[k + 1] - (sin * turn), (cos * turn) - e[k]);
            if (k + 1 < high)
                (inside, outside, e[k + 1]) = (e[k], sin * e[k + 1], cos * e[k + 1]);
            Rotate(vectors[k], vectors[k + 1], cos, sin);
        }
    }
}
