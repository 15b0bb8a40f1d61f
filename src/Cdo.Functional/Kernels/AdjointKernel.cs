using System.Runtime.CompilerServices;
using static Cdo.Functional.Kernels.Lane;

namespace Cdo.Functional.Kernels;

/// <summary>
/// The slope of a put on the pool's loss in every name's default probability, from one pass forward through the names
/// and one back. This is the backward pass. For name i, the prefix is the distribution of the loss of the names before
/// it, kept from the forward pass. With S the loss of the names after it, the suffix holds put(y) = E[(y - S)+] at each
/// bucket y. If the name's default loses w units with probability g(w), then
/// <code>
/// change(y)           = sum over w of g(w) put(y - w) - put(y)
/// d E[(K - L)+] / dp  = sum over j of prefix(j) change(K - j)
/// </code>
/// and put(y) + p change(y) is the suffix for name i - 1. Nothing is divided by 1 - p, so the pass is as stable at
/// p = 1 as anywhere.
/// </summary>
internal static class AdjointKernel
{
    /// <summary>
    /// Starts the suffix from an amount that is j units with probability probabilities[j], the same in every lane.
    /// </summary>
    public static void StartSuffix(Span<Lanes> puts, ReadOnlySpan<double> probabilities)
    {
        // put(y + 1) = put(y) + P(S <= y).
        var cumulative = 0.0;
        var put = 0.0;
        for (var y = 0; y < puts.Length; y++)
        {
            puts[y] = Broadcast(put);
            if (y < probabilities.Length)
                cumulative += probabilities[y];

            put += cumulative;
        }
    }

    /// <summary>
    /// Adds a name to the suffix, and leaves in <paramref name="change"/> what its default would do to each put.
    /// The steps ascend.
    /// </summary>
    [MethodImpl(CompileAlone)]
    public static void AddName(Span<Lanes> puts, Span<Lanes> change, Lanes p, ReadOnlySpan<LossStep> steps)
    {
        // Downwards, so that put(y - w) is read before it is overwritten. A put struck at or below zero is worthless.
        for (var y = puts.Length - 1; y >= 0; y--)
        {
            var difference = -puts[y];
            for (var i = 0; i < steps.Length && steps[i].Units < y; i++)
                difference = MultiplyAdd(Broadcast(steps[i].Probability), puts[y - steps[i].Units], difference);

            change[y] = difference;
            puts[y] = MultiplyAdd(p, difference, puts[y]);
        }
    }

    /// <summary>
    /// destination[y] = the sum over steps of probability x puts[y - step]. The two may be the same span.
    /// </summary>
    [MethodImpl(CompileAlone)]
    public static void MixShiftedPuts(
        ReadOnlySpan<Lanes> puts,
        ReadOnlySpan<ConditionalLossStep> steps,
        Span<Lanes> destination
    )
    {
        for (var y = puts.Length - 1; y >= 0; y--)
        {
            var sum = Lanes.Zero;
            foreach (ref readonly var step in steps)
            {
                if (step.Units < y)
                    sum = MultiplyAdd(step.Probability, puts[y - step.Units], sum);
            }

            destination[y] = sum;
        }
    }

    /// <summary>
    /// Adds one block of nodes to the integrals of the slopes of calls. A call's slope in a default probability is
    /// the name's mean loss plus the slope of the put, by parity: E[(L - K)+] = E[L] - K + E[(K - L)+].
    /// </summary>
    /// <param name="block">The nodes, and the strikes that need puts.</param>
    /// <param name="slopes">By row, the slope of the conditional default probability in what is being moved.</param>
    /// <param name="means">By row, the mean loss at default.</param>
    /// <param name="puts">The slopes of the puts in lattice units, by row and then by strike that needs one.</param>
    /// <param name="sums">At row x strikes + strike, takes weight x slope x the slope of the call.</param>
    /// <param name="moments">Unless it is empty, takes the same times the node.</param>
    [MethodImpl(CompileAlone)]
    public static void AccumulateCallSlopes(
        in SlopeBlock block,
        ReadOnlySpan<Lanes> slopes,
        ReadOnlySpan<double> means,
        ReadOnlySpan<Lanes> puts,
        Span<Lanes> sums,
        Span<Lanes> moments
    )
    {
        var (weights, nodes, unit, strikeCount, firstWithPut, end) = block;
        var nextPut = 0;
        for (var row = 0; row < means.Length; row++)
        {
            var weight = weights * slopes[row];
            var meanLoss = Broadcast(means[row]);
            var rowStart = row * strikeCount;
            for (var k = 0; k < end; k++)
            {
                var callSlope = meanLoss;
                if (k >= firstWithPut)
                {
                    callSlope = MultiplyAdd(puts[nextPut], Broadcast(unit), meanLoss);
                    nextPut++;
                }

                var term = weight * callSlope;
                var index = rowStart + k;
                sums[index] += term;
                if (!moments.IsEmpty)
                    moments[index] = MultiplyAdd(term, nodes, moments[index]);
            }
        }
    }

    /// <summary>
    /// For each strike K, the sum over j of prefix[j] x function(K - low - j), where the prefix starts at bucket
    /// <paramref name="low"/>. The function is linear between buckets, and zero below them.
    /// </summary>
    [MethodImpl(CompileAlone)]
    public static void AverageOverPrefix(
        ReadOnlySpan<Lanes> prefix,
        ReadOnlySpan<Lanes> function,
        ReadOnlySpan<double> strikes,
        int low,
        Span<Lanes> destination
    )
    {
        for (var k = 0; k < strikes.Length; k++)
            destination[k] = ExpectAtStrike(prefix, function, strikes[k] - low);
    }

    /// <summary>Takes the sum at the whole strikes on either side in one loop, and interpolates.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes ExpectAtStrike(ReadOnlySpan<Lanes> prefix, ReadOnlySpan<Lanes> function, double strike)
    {
        var top = (int)Math.Ceiling(strike);
        var count = Math.Min(prefix.Length, top);
        if (count <= 0)
            return default;

        // The sum at the top pairs probabilities[j] with values[count - j], and the sum beneath it with the value
        // before. Even and odd j are summed apart, so that no multiply-add waits on the last.
        var values = function.Slice(top - count, count + 1);
        var probabilities = prefix[..count];
        Lanes upperEven = default;
        Lanes lowerEven = default;
        Lanes upperOdd = default;
        Lanes lowerOdd = default;
        var value = values[count];
        var j = 0;
        for (; j + 1 < probabilities.Length; j += 2)
        {
            var even = probabilities[j];
            var odd = probabilities[j + 1];
            var valueBefore = values[count - 1 - j];
            upperEven = MultiplyAdd(even, value, upperEven);
            lowerEven = MultiplyAdd(even, valueBefore, lowerEven);
            value = values[count - 2 - j];
            upperOdd = MultiplyAdd(odd, valueBefore, upperOdd);
            lowerOdd = MultiplyAdd(odd, value, lowerOdd);
        }

        if (j < probabilities.Length)
        {
            upperEven = MultiplyAdd(probabilities[j], value, upperEven);
            lowerEven = MultiplyAdd(probabilities[j], values[0], lowerEven);
        }

        var upper = upperEven + upperOdd;
        var lower = lowerEven + lowerOdd;
        return MultiplyAdd(Broadcast(top - strike), lower - upper, upper);
    }
}
