using System.Runtime.CompilerServices;

namespace Cdo.Functional.Kernels;

/// <summary>Short names for the vector operations that formulas are written in.</summary>
internal static class Lane
{
    public const int Width = 8;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Broadcast(double value) => Vector512.Create(value);

    /// <summary>a b + c.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes MultiplyAdd(Lanes a, Lanes b, Lanes c) => Vector512.MultiplyAddEstimate(a, b, c);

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

    /// <summary>Stores as many lanes as fit.</summary>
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

    public static double Largest(Lanes x)
    {
        var half = Vector256.MaxNative(x.GetLower(), x.GetUpper());
        var pair = Vector128.MaxNative(half.GetLower(), half.GetUpper());
        return Math.Max(pair[0], pair[1]);
    }

    public static double Smallest(Lanes x) => -Largest(-x);

    /// <summary>The sum of weights[i] x values[i].</summary>
    public static Lanes Dot(ReadOnlySpan<double> weights, ReadOnlySpan<Lanes> values)
    {
        // Four sums, since one would wait on each multiply-add before starting the next.
        Lanes a = default,
            b = default,
            c = default,
            d = default;
        var i = 0;
        for (; i + 4 <= weights.Length; i += 4)
        {
            a = MultiplyAdd(Broadcast(weights[i]), values[i], a);
            b = MultiplyAdd(Broadcast(weights[i + 1]), values[i + 1], b);
            c = MultiplyAdd(Broadcast(weights[i + 2]), values[i + 2], c);
            d = MultiplyAdd(Broadcast(weights[i + 3]), values[i + 3], d);
        }

        for (; i < weights.Length; i++)
            a = MultiplyAdd(Broadcast(weights[i]), values[i], a);
        return a + b + (c + d);
    }
}
