using System.Runtime.CompilerServices;
using static Cdo.Functional.Kernels.Lane;

namespace Cdo.Functional.Kernels;

/// <summary>Operations on two rows of a matrix, which have the same length unless it says otherwise.</summary>
internal static class MatrixKernel
{
    /// <summary>The sum of first[i] x second[i].</summary>
    [MethodImpl(CompileAlone)]
    public static double Dot(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        var sum = Lanes.Zero;
        for (var i = 0; i < first.Length; i += Width)
            sum = MultiplyAdd(Load(first, i), Load(second, i), sum);

        return Vector512.Sum(sum);
    }

    /// <summary>destination += factor x values. Values that are missing at the end count as zero.</summary>
    public static void AddScaled(double factor, ReadOnlySpan<double> values, Span<double> destination)
    {
        for (var i = 0; i < destination.Length; i += Width)
        {
            var sum = MultiplyAdd(Broadcast(factor), Load(values, i), Load(destination, i));
            Store(sum, destination, i);
        }
    }

    /// <summary>A Givens rotation: each pair of entries (x, y) becomes (cos x + sin y, cos y - sin x).</summary>
    [MethodImpl(CompileAlone)]
    public static void Rotate(Span<double> first, Span<double> second, double cos, double sin)
    {
        for (var i = 0; i < first.Length; i += Width)
        {
            var x = Load(first, i);
            var y = Load(second, i);
            Store(MultiplyAdd(Broadcast(cos), x, sin * y), first, i);
            Store(MultiplyAdd(Broadcast(cos), y, -sin * x), second, i);
        }
    }
}
