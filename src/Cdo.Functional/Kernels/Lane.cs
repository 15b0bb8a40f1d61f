using System.Runtime.CompilerServices;

namespace Cdo.Functional.Kernels;

/// <summary>
/// The vector operations that formulas are written in. A <c>Lanes</c> is eight doubles side by side: most often one
/// quantity at eight nodes of the factor, and otherwise eight names or eight dates.
/// </summary>
internal static class Lane
{
    /// <summary>The number of lanes in a vector.</summary>
    public const int Width = 8;

    /// <summary>
    /// For hot kernels and long formulas. The compiler's budget for inlining is in proportion to the outermost method.
    /// Where a vector is made of narrower ones, a caller that takes a kernel in runs out, and each operation left is a
    /// call.
    /// </summary>
    public const MethodImplOptions CompileAlone =
        MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization;

    /// <summary>The same value in every lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Broadcast(double value) => Vector512.Create(value);

    /// <summary>a b + c, rounded once where the processor has a fused instruction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes MultiplyAdd(Lanes a, Lanes b, Lanes c) => Vector512.MultiplyAddEstimate(a, b, c);

    /// <summary>a b + c, with the same c in every lane: one step of Horner's rule.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes MultiplyAdd(Lanes a, Lanes b, double c) =>
        Vector512.MultiplyAddEstimate(a, b, Vector512.Create(c));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Clamp(Lanes x, double low, double high) =>
        Vector512.MinNative(Vector512.MaxNative(x, Broadcast(low)), Broadcast(high));

    /// <summary>Up to eight values from <paramref name="start"/>, padded with <paramref name="padding"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Load(ReadOnlySpan<double> values, int start, double padding = 0)
    {
        if (start + Width <= values.Length)
            return Vector512.Create(values.Slice(start, Width));

        var lanes = Broadcast(padding);
        for (var i = start; i < values.Length; i++)
            lanes = lanes.WithElement(i - start, values[i]);

        return lanes;
    }

    /// <summary>Stores as many lanes as fit, from <paramref name="start"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Lanes lanes, Span<double> values, int start)
    {
        if (start + Width <= values.Length)
        {
            lanes.CopyTo(values.Slice(start, Width));
            return;
        }

        for (var i = start; i < values.Length; i++)
            values[i] = lanes[i - start];
    }

    /// <summary>values[index], or zero past the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes ElementOrZero(ReadOnlySpan<Lanes> values, int index) =>
        index < values.Length ? values[index] : default;

    /// <summary>The largest of the eight lanes.</summary>
    public static double Largest(Lanes x)
    {
        var largestFour = Vector256.MaxNative(x.GetLower(), x.GetUpper());
        var largestTwo = Vector128.MaxNative(largestFour.GetLower(), largestFour.GetUpper());
        return Math.Max(largestTwo[0], largestTwo[1]);
    }

    /// <summary>The smallest of the eight lanes.</summary>
    public static double Smallest(Lanes x) => -Largest(-x);

    /// <summary>The sum of weights[i] x values[i].</summary>
    public static Lanes Dot(ReadOnlySpan<double> weights, ReadOnlySpan<Lanes> values)
    {
        // Four sums, since one would wait on each multiply-add before starting the next.
        Lanes sum0 = default;
        Lanes sum1 = default;
        Lanes sum2 = default;
        Lanes sum3 = default;
        var i = 0;
        for (; i + 4 <= weights.Length; i += 4)
        {
            sum0 = MultiplyAdd(Broadcast(weights[i]), values[i], sum0);
            sum1 = MultiplyAdd(Broadcast(weights[i + 1]), values[i + 1], sum1);
            sum2 = MultiplyAdd(Broadcast(weights[i + 2]), values[i + 2], sum2);
            sum3 = MultiplyAdd(Broadcast(weights[i + 3]), values[i + 3], sum3);
        }

        for (; i < weights.Length; i++)
            sum0 = MultiplyAdd(Broadcast(weights[i]), values[i], sum0);

        return sum0 + sum1 + (sum2 + sum3);
    }

    /// <summary>The length of a buffer that holds so many numbers in whole vectors.</summary>
    public static int PadToWholeVectors(int count) => (count + Width - 1) / Width * Width;
}
