using System.Numerics;
using System.Runtime.CompilerServices;
using static Cdo.Functional.Kernels.Lane;

namespace Cdo.Functional.Kernels;

/// <summary>The loops over names, dates and states that paths need. All spans are padded to whole vectors.</summary>
internal static class PathKernel
{
    /// <summary>Correlating four vectors at once keeps each multiply-add from waiting on the last.</summary>
    private const int CorrelationBlock = 4 * Width;

    /// <summary>For each mask of lanes, the order that brings those lanes to the front.</summary>
    private static readonly Vector256<int>[] MaskedLanesFirst =
    [
        .. Enumerable.Range(0, 1 << Width).Select(OrderMaskedLanesFirst),
    ];

    /// <summary>
    /// Finds the names that default: those whose latent variable, scale x (shift + weight x noise), is at or below its
    /// threshold. Lists them in <paramref name="names"/> and their latent variables in <paramref name="values"/>, and
    /// gives their number.
    /// </summary>
    [MethodImpl(CompileAlone)]
    public static int FindDefaulters(
        double scale,
        ReadOnlySpan<double> shifts,
        ReadOnlySpan<double> weights,
        ReadOnlySpan<double> noise,
        ReadOnlySpan<double> thresholds,
        Span<int> names,
        Span<double> values
    )
    {
        // A branch on chance would be mispredicted. So each vector of names is written whole, defaulters first, and the
        // next overwrites the survivors.
        var count = 0;
        for (var i = 0; i < thresholds.Length; i += Width)
        {
            var latent = scale * MultiplyAdd(Load(weights, i), Load(noise, i), Load(shifts, i));
            latent.CopyTo(values[i..]);

            var defaulters = Vector512.LessThanOrEqual(latent, Load(thresholds, i)).ExtractMostSignificantBits();
            var orderedNames = MaskedLanesFirst[(int)defaulters] + Vector256.Create(i);
            orderedNames.CopyTo(names[count..]);
            count += BitOperations.PopCount(defaulters);
        }

        // The names ascend, so no value is overwritten before it is moved. Shuffling whole vectors instead would be
        // done lane by lane without AVX-512.
        for (var k = 0; k < count; k++)
            values[k] = values[names[k]];

        return count;
    }

    /// <summary>
    /// The part of each date's amount that lies in a layer, min(max(amount - lower, 0), upper - lower), summed over
    /// dates with each of two sets of weights.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (double First, double Second) WeighLayer(
        ReadOnlySpan<double> amounts,
        double lower,
        double upper,
        ReadOnlySpan<double> firstWeights,
        ReadOnlySpan<double> secondWeights
    )
    {
        Lanes firstSum = default;
        Lanes secondSum = default;
        for (var k = 0; k < amounts.Length; k += Width)
        {
            var inLayer = Clamp(Load(amounts, k) - Broadcast(lower), 0, upper - lower);
            firstSum = MultiplyAdd(inLayer, Load(firstWeights, k), firstSum);
            secondSum = MultiplyAdd(inLayer, Load(secondWeights, k), secondSum);
        }

        return (Vector512.Sum(firstSum), Vector512.Sum(secondSum));
    }

    /// <summary>
    /// destination[i] += sum over j of weights[j] x values[i + j]. The values must reach as far as if the destination
    /// were padded to a multiple of 32.
    /// </summary>
    [MethodImpl(CompileAlone)]
    public static void Correlate(ReadOnlySpan<double> weights, ReadOnlySpan<double> values, Span<double> destination)
    {
        for (var i = 0; i < destination.Length; i += CorrelationBlock)
        {
            Lanes sum0 = default;
            Lanes sum1 = default;
            Lanes sum2 = default;
            Lanes sum3 = default;
            for (var j = 0; j < weights.Length; j++)
            {
                var window = values.Slice(i + j, CorrelationBlock);
                var weight = Broadcast(weights[j]);
                sum0 = MultiplyAdd(weight, Vector512.Create(window), sum0);
                sum1 = MultiplyAdd(weight, Vector512.Create(window[Width..]), sum1);
                sum2 = MultiplyAdd(weight, Vector512.Create(window[(2 * Width)..]), sum2);
                sum3 = MultiplyAdd(weight, Vector512.Create(window[(3 * Width)..]), sum3);
            }

            AddTo(sum0, destination, i);
            AddTo(sum1, destination, i + Width);
            AddTo(sum2, destination, i + (2 * Width));
            AddTo(sum3, destination, i + (3 * Width));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddTo(Lanes addend, Span<double> destination, int start) =>
        Store(Load(destination, start) + addend, destination, start);

    private static Vector256<int> OrderMaskedLanesFirst(int mask)
    {
        // The sort is stable, and false comes before true.
        bool IsLeftOut(int lane) => ((mask >> lane) & 1) == 0;
        return Vector256.Create(Enumerable.Range(0, Width).OrderBy(IsLeftOut).ToArray());
    }
}
