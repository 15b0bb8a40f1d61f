using System.Runtime.CompilerServices;
using static Cdo.Functional.Kernels.Lane;

namespace Cdo.Functional.Kernels;

/// <summary>Operations on rows of a matrix. Both spans have the same length.</summary>
internal static class MatrixKernel
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var sum = Lanes.Zero;
        for (var i = 0; i < a.Length; i += Width)
            sum = MultiplyAdd(Load(a, i), Load(b, i), sum);
        return Vector512.Sum(sum);
    }

    /// <summary>destination += factor x values. Values that are missing at the end count as zero.</summary>
    public static void AddScaled(double factor, ReadOnlySpan<double> values, Span<double> destination)
    {
        for (var i = 0; i < destination.Length; i += Width)
            Store(MultiplyAdd(Broadcast(factor), Load(values, i), Load(destination, i)), destination, i);
    }

    /// <summary>(a, b) becomes (cos a + sin b, cos b - sin a).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Rotate(Span<double> a, Span<double> b, double cos, double sin)
    {
        for (var i = 0; i < a.Length; i += Width)
        {
            Lanes x = Load(a, i),
                y = Load(b, i);
            Store(MultiplyAdd(Broadcast(cos), x, sin * y), a, i);
            Store(MultiplyAdd(Broadcast(cos), y, -sin * x), b, i);
        }
    }
}
