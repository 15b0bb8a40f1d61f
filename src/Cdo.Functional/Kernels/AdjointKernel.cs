using System.Runtime.CompilerServices;
using static Cdo.Functional.Kernels.Lane;

namespace Cdo.Functional.Kernels;

/// <summary>
/// The backward half of a prefix-and-suffix pass. With S the loss of the names after name i, the suffix
/// holds put(y) = E[(y - S)+] at each bucket y. The loss of the names before i then gives, in one dot product,
/// how E[(K - L)+] moves with that name's default probability. Nothing is divided by 1 - p, so the pass is
/// as stable at p = 1 as anywhere.
/// </summary>
internal static class AdjointKernel
{
    /// <summary>The suffix of an amount that is j units with probability probabilities[j], the same in every lane.</summary>
    public static void Start(Span<Lanes> puts, ReadOnlySpan<double> probabilities)
    {
        double below = 0,
            put = 0;
        for (var y = 0; y < puts.Length; y++)
        {
            puts[y] = Broadcast(put);
            below += y < probabilities.Length ? probabilities[y] : 0;
            put += below;
        }
    }

    /// <summary>Adds a name to the suffix, and leaves in <paramref name="change"/> what its default would do to each put.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddName(Span<Lanes> puts, Span<Lanes> change, Lanes p, ReadOnlySpan<LossStep> taps)
    {
        for (var y = puts.Length - 1; y >= 0; y--)
        {
            var difference = -puts[y];
            for (var t = 0; t < taps.Length && taps[t].Step < y; t++)
                difference = MultiplyAdd(Broadcast(taps[t].Probability), puts[y - taps[t].Step], difference);
            change[y] = difference;
            puts[y] = MultiplyAdd(p, difference, puts[y]);
        }
    }

    /// <summary>destination[y] = the sum over taps of probability x puts[y - step]. It may be the same span.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Mix(ReadOnlySpan<Lanes> puts, ReadOnlySpan<ConditionalLossStep> taps, Span<Lanes> destination)
    {
        for (var y = puts.Length - 1; y >= 0; y--)
        {
            var sum = Lanes.Zero;
            foreach (ref readonly var tap in taps)
                sum = tap.Step < y ? MultiplyAdd(tap.Probability, puts[y - tap.Step], sum) : sum;
            destination[y] = sum;
        }
    }

    /// <summary>Adds weight x slope x (the slope of each call) to sums[row x strikes + strike], and the same times the node to any moments.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Accumulate(
        in SlopeBlock block,
        ReadOnlySpan<Lanes> slopes,
        ReadOnlySpan<double> means,
        ReadOnlySpan<Lanes> puts,
        Span<Lanes> sums,
        Span<Lanes> moments
    )
    {
        var (weights, nodes, unit, strikes, first, end) = block;
        for (int row = 0, put = 0; row < means.Length; row++)
        {
            Lanes weight = weights * slopes[row],
                mean = Broadcast(means[row]);
            for (int k = 0, at = row * strikes; k < end; k++, at++)
            {
                var term = weight * (k < first ? mean : MultiplyAdd(puts[put++], Broadcast(unit), mean));
                sums[at] += term;
                if (!moments.IsEmpty)
                    moments[at] = MultiplyAdd(term, nodes, moments[at]);
            }
        }
    }

    /// <summary>For each strike, the sum over j of prefix[j] x function(strike - low - j). The function is linear between buckets and zero below them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Expect(
        ReadOnlySpan<Lanes> prefix,
        ReadOnlySpan<Lanes> function,
        ReadOnlySpan<double> strikes,
        int low,
        Span<Lanes> destination
    )
    {
        for (var k = 0; k < strikes.Length; k++)
            destination[k] = Expect(prefix, function, strikes[k] - low);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Expect(ReadOnlySpan<Lanes> prefix, ReadOnlySpan<Lanes> function, double strike)
    {
        var top = (int)Math.Ceiling(strike);
        var count = Math.Min(prefix.Length, top);
        if (count <= 0)
            return default;

        function = function.Slice(top - count, count + 1);
        prefix = prefix[..count];
        Lanes upper = default,
            lower = default,
            upper2 = default,
            lower2 = default,
            at = function[count];
        var j = 0;
        for (; j + 1 < prefix.Length; j += 2)
        {
            Lanes first = prefix[j],
                second = prefix[j + 1],
                next = function[count - 1 - j];
            upper = MultiplyAdd(first, at, upper);
            lower = MultiplyAdd(first, next, lower);
            at = function[count - 2 - j];
            upper2 = MultiplyAdd(second, next, upper2);
            lower2 = MultiplyAdd(second, at, lower2);
        }

        if (j < prefix.Length)
        {
            upper = MultiplyAdd(prefix[j], at, upper);
            lower = MultiplyAdd(prefix[j], function[0], lower);
        }

        upper += upper2;
        return MultiplyAdd(Broadcast(top - strike), lower + lower2 - upper, upper);
    }
}
