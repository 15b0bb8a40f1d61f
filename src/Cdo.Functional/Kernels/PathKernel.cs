using System.Numerics;
using System.Runtime.CompilerServices;
using static Cdo.Functional.Kernels.Lane;

namespace Cdo.Functional.Kernels;

/// <summary>The loops that run once for each simulated path. All spans are padded to whole vectors.</summary>
internal static class PathKernel
{
    /// <summary>For each mask of lanes, the order that brings those lanes to the front.</summary>
    private static readonly Vector256<int>[] Front =
    [
        .. Enumerable
            .Range(0, 1 << Width)
            .Select(mask =>
                Vector256.Create(Enumerable.Range(0, Width).OrderBy(lane => ((mask >> lane) & 1) == 0).ToArray())
            ),
    ];

    /// <summary>Lists the names whose latent variable, scale x (shift + weight x noise), is at or below its threshold, with those values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Below(
        double scale,
        ReadOnlySpan<double> shifts,
        ReadOnlySpan<double> weights,
        ReadOnlySpan<double> noise,
        ReadOnlySpan<double> thresholds,
        Span<int> names,
        Span<double> values
    )
    {
        // A branch on chance would be mispredicted, so each vector is written whole, defaulters first.
        var count = 0;
        for (var i = 0; i < thresholds.Length; i += Width)
        {
            var latent = scale * MultiplyAdd(Load(weights, i), Load(noise, i), Load(shifts, i));
            var mask = Vector512.LessThanOrEqual(latent, Load(thresholds, i)).ExtractMostSignificantBits();
            var order = Front[(int)mask];
            Vector512.ShuffleNative(latent, Vector512.WidenLower(order.ToVector512Unsafe())).CopyTo(values[count..]);
            (order + Vector256.Create(i)).CopyTo(names[count..]);
            count += BitOperations.PopCount(mask);
        }

        return count;
    }

    /// <summary>The sums over dates of two sets of weights times the part of each amount between two bounds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (double First, double Second) Layer(
        ReadOnlySpan<double> amounts,
        double lower,
        double upper,
        ReadOnlySpan<double> first,
        ReadOnlySpan<double> second
    )
    {
        Lanes a = default,
            b = default;
        for (var k = 0; k < amounts.Length; k += Width)
        {
            var part = Clamp(Load(amounts, k) - Broadcast(lower), 0, upper - lower);
            (a, b) = (MultiplyAdd(part, Load(first, k), a), MultiplyAdd(part, Load(second, k), b));
        }

        return (Vector512.Sum(a), Vector512.Sum(b));
    }

    /// <summary>destination[i] += sum over j of weights[j] x values[i + j].</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Correlate(ReadOnlySpan<double> weights, ReadOnlySpan<double> values, Span<double> destination)
    {
        for (var i = 0; i < destination.Length; i += 4 * Width)
        {
            Lanes a = default,
                b = default,
                c = default,
                d = default;
            for (var j = 0; j < weights.Length; j++)
            {
                var window = values.Slice(i + j, 4 * Width);
                var weight = Broadcast(weights[j]);
                (a, b) = (
                    MultiplyAdd(weight, Vector512.Create(window), a),
                    MultiplyAdd(weight, Vector512.Create(window[Width..]), b)
                );
                (c, d) = (
                    MultiplyAdd(weight, Vector512.Create(window[(2 * Width)..]), c),
                    MultiplyAdd(weight, Vector512.Create(window[(3 * Width)..]), d)
                );
            }

            foreach (
                var (offset, sum) in (ReadOnlySpan<(int, Lanes)>)[(0, a), (Width, b), (2 * Width, c), (3 * Width, d)]
            )
                Store(Load(destination, i + offset) + sum, destination, i + offset);
        }
    }
}
