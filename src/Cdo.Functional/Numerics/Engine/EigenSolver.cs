using static Cdo.Functional.Kernels.MatrixKernel;

namespace Cdo.Functional.Numerics;

/// <summary>
/// The symmetric QR algorithm. It keeps T = V A V' with V orthogonal. Householder's reflections make T tridiagonal, and
/// QR steps with Wilkinson's shift make it diagonal. The rows of V are then the eigenvectors of A.
/// </summary>
internal sealed class EigenSolver
{
    /// <summary>
    /// An entry beside the diagonal counts as zero below this share of the largest: a rounding error.
    /// </summary>
    private const double RelativeRounding = 2e-16;

    /// <summary>Stands in for the largest entry of a matrix of zeros.</summary>
    private const double LeastScale = 1e-300;

    /// <summary>A row shorter than this needs no reflection, and dividing by its square could overflow.</summary>
    private const double LeastRowLength = 1e-100;

    private readonly int size;
    private readonly WorkMeter meter;

    /// <summary>T(k, k).</summary>
    private readonly double[] diagonal;

    /// <summary>T(k, k + 1).</summary>
    private readonly double[] offDiagonal;

    /// <summary>The rows of V.</summary>
    private readonly double[][] vectors;

    private EigenSolver(int size, WorkMeter meter)
    {
        this.size = size;
        this.meter = meter;
        diagonal = new double[size];
        offDiagonal = new double[size];
        vectors = new double[size][];
        for (var k = 0; k < size; k++)
        {
            vectors[k] = new double[size];
            vectors[k][k] = 1;
        }
    }

    /// <summary>The eigenvalues with their unit vectors, in no particular order.</summary>
    public static IEnumerable<(double Value, double[] Vector)> Decompose(double[][] matrix, WorkMeter meter)
    {
        var copy = Array.ConvertAll(matrix, row => row[..]);
        var solver = new EigenSolver(matrix.Length, meter);
        solver.MakeTridiagonal(copy);
        solver.MakeDiagonal();
        return Enumerable.Zip(solver.diagonal, solver.vectors);
    }

    /// <summary>The matrix is overwritten.</summary>
    private void MakeTridiagonal(double[][] matrix)
    {
        for (var k = 0; k < size - 1; k++)
        {
            meter.Spend(WorkCost.HouseholderReflection(rowsLeft: size - k, size));

            // Let x be row k, right of the diagonal. The reflection in v = x - alpha e1 turns it into alpha e1, where
            // alpha is as long as x, and has the sign that avoids cancellation.
            var v = matrix[k][(k + 1)..];
            var alpha = -Math.CopySign(Math.Sqrt(Dot(v, v)), v[0]);
            offDiagonal[k] = alpha;
            if (Math.Abs(alpha) < LeastRowLength)
                continue;

            v[0] -= alpha;
            Reflect(matrix, v, first: k + 1);
        }

        for (var k = 0; k < size; k++)
            diagonal[k] = matrix[k][k];
    }

    /// <summary>
    /// Applies H = I - beta v v', where beta = 2 / v'v, to the rows and columns from <paramref name="first"/> on:
    /// <code>
    /// H A H = A - v w' - w v',  where w = p - (beta / 2) (p'v) v and p = beta A v
    /// H V   = V - v (beta v' V)
    /// </code>
    /// </summary>
    private void Reflect(double[][] matrix, double[] v, int first)
    {
        var beta = 2 / Dot(v, v);
        var w = new double[v.Length];
        var projection = new double[size];
        for (var i = 0; i < v.Length; i++)
        {
            w[i] = beta * Dot(matrix[first + i].AsSpan(first), v);
            AddScaled(beta * v[i], vectors[first + i], projection);
        }

        // So far w holds p.
        AddScaled(-beta / 2 * Dot(w, v), v, w);
        for (var i = 0; i < v.Length; i++)
        {
            var row = matrix[first + i].AsSpan(first);
            AddScaled(-v[i], w, row);
            AddScaled(-w[i], v, row);
            AddScaled(-v[i], projection, vectors[first + i]);
        }
    }

    /// <summary>
    /// Steps on the last block that does not split, until its last row stands alone as an eigenvalue.
    /// </summary>
    private void MakeDiagonal()
    {
        var largestEntry = diagonal.Concat(offDiagonal).Max(Math.Abs);
        var negligible = RelativeRounding * Math.Max(LeastScale, largestEntry);
        var high = size - 1;
        while (high > 0)
        {
            var low = high;
            while (low > 0 && Math.Abs(offDiagonal[low - 1]) > negligible)
                low--;

            meter.Spend(WorkCost.ShiftedQrStep(rotations: high - low, size));
            if (low == high)
                high--;
            else
                TakeQrStep(low, high);
        }
    }

    /// <summary>
    /// One implicitly shifted step on rows low to high. The first rotation is chosen by the shift. It leaves an entry
    /// outside the three diagonals, the bulge, which each later rotation moves down a row until it is gone.
    /// </summary>
    private void TakeQrStep(int low, int high)
    {
        var pivot = diagonal[low] - ComputeWilkinsonShift(high);
        var bulge = offDiagonal[low];
        for (var k = low; k < high; k++)
        {
            // The rotation of rows k and k + 1 that turns (pivot, bulge) into (length, 0).
            var length = double.Hypot(pivot, bulge);
            var cos = length > 0 ? pivot / length : 1;
            var sin = length > 0 ? bulge / length : 0;
            if (k > low)
                offDiagonal[k - 1] = length;

            var exchange = (sin * (diagonal[k + 1] - diagonal[k])) + (2 * cos * offDiagonal[k]);
            diagonal[k] += sin * exchange;
            diagonal[k + 1] -= sin * exchange;
            offDiagonal[k] = (cos * exchange) - offDiagonal[k];
            if (k + 1 < high)
            {
                pivot = offDiagonal[k];
                bulge = sin * offDiagonal[k + 1];
                offDiagonal[k + 1] *= cos;
            }

            Rotate(vectors[k], vectors[k + 1], cos, sin);
        }
    }

    /// <summary>The eigenvalue of the block's last two rows that is nearer to its last diagonal entry.</summary>
    private double ComputeWilkinsonShift(int high)
    {
        var coupling = offDiagonal[high - 1];
        var halfGap = (diagonal[high - 1] - diagonal[high]) / 2;
        var signedRadius = Math.CopySign(double.Hypot(halfGap, coupling), halfGap);
        return diagonal[high] - (coupling * coupling / (halfGap + signedRadius));
    }
}
