using static Cdo.Functional.Kernels.Lane;

namespace Cdo.Functional.Kernels;

/// <summary>
/// The summed loss of many independent names that are too small for the lattice. Given the factor, it is taken to be
/// the <see cref="ShiftedLognormal"/> with the same three cumulants.
/// </summary>
internal static class PooledKernel
{
    /// <summary>Keeps a quotient finite where no loss lies above the first bucket.</summary>
    private const double LeastCall = 1e-100;

    /// <summary>
    /// The cumulants of the sum. One name's loss has the raw moments mk = p E[W^k], and so the cumulants m1,
    /// m2 - m1^2 and m3 + m1 (2 m1^2 - 3 m2).
    /// </summary>
    public static Cumulants SumCumulants(ReadOnlySpan<PooledNames> groups, ReadOnlySpan<Lanes> probabilities)
    {
        Lanes mean = default;
        Lanes variance = default;
        Lanes third = default;
        foreach (ref readonly var names in groups)
        {
            var p = probabilities[names.Row];
            var m1 = p * names.FirstMoment;
            var m2 = p * names.SecondMoment;
            var m1Squared = m1 * m1;
            var count = Broadcast(names.Count);
            mean = MultiplyAdd(count, m1, mean);
            variance = MultiplyAdd(count, m2 - m1Squared, variance);

            var thirdOfOneName = MultiplyAdd(m1, MultiplyAdd(Broadcast(2), m1Squared, -3 * m2), p * names.ThirdMoment);
            third = MultiplyAdd(count, thirdOfOneName, third);
        }

        return new Cumulants(mean, variance, third);
    }

    /// <summary>
    /// Splits each lane's weight between the buckets on either side of its amount, in the shares that keep the mean.
    /// All of it is added to the buckets' first lane. Gives the highest bucket used.
    /// </summary>
    public static int ScatterOntoBuckets(Lanes amounts, Lanes weights, Span<Lanes> buckets)
    {
        for (var lane = 0; lane < Width; lane++)
        {
            var bucketBelow = Math.Floor(amounts[lane]);
            var weightAbove = weights[lane] * (amounts[lane] - bucketBelow);
            if (bucketBelow < buckets.Length)
                buckets[(int)bucketBelow] += Vector512.CreateScalar(weights[lane] - weightAbove);
            if (bucketBelow + 1 < buckets.Length)
                buckets[(int)bucketBelow + 1] += Vector512.CreateScalar(weightAbove);
        }

        return (int)Math.Min(Largest(amounts) + 1, buckets.Length - 1);
    }

    /// <summary>
    /// Puts the sum X on the lattice. With the call C(j) = E[(X - j)+], bucket j gets C(j - 1) - 2 C(j) + C(j + 1),
    /// which keeps the mean exactly. Term i of the result is the probability of bucket first + i. Buckets past the
    /// length of <paramref name="scratch"/> are left out.
    /// </summary>
    public static Span<Lanes> ProjectOntoLattice(Cumulants cumulants, Span<Lanes> scratch, out int first)
    {
        var sum = new ShiftedLognormal(cumulants);
        first = (int)Math.Clamp(Smallest(sum.Mean - sum.Reach), 0, scratch.Length);
        var last = (int)Math.Min(Largest(sum.Mean + sum.Reach) + 1, int.MaxValue - 1);
        var terms = scratch[..(Math.Min(last + 1, scratch.Length) - first)];

        // What lies below the first bucket is moved onto it, so that C(j) = mean - j up to there. The calls above are
        // scaled to meet that line, which restores the mean.
        var call = sum.Mean - Broadcast(first);
        var callBelow = call + Lanes.One;
        var scaleToMean = call / Vector512.MaxNative(sum.ValueCall(first), Broadcast(LeastCall));
        for (var i = 0; i < terms.Length; i++)
        {
            var bucketAbove = first + i + 1;
            var callAbove = bucketAbove >= last ? default : scaleToMean * sum.ValueCall(bucketAbove);
            terms[i] = callBelow - call + (callAbove - call);
            callBelow = call;
            call = callAbove;
        }

        return terms;
    }
}
