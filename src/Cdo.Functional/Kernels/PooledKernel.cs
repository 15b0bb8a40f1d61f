using static Cdo.Functional.Kernels.Lane;

namespace Cdo.Functional.Kernels;

/// <summary>The summed loss of many small independent names, as the shifted lognormal law with the same three cumulants.</summary>
internal static class PooledKernel
{
    public static Cumulants Sum(ReadOnlySpan<PooledNames> grains, ReadOnlySpan<Lanes> probabilities)
    {
        Lanes mean = default,
            variance = default,
            third = default;
        foreach (ref readonly var grain in grains)
        {
            var p = probabilities[grain.Row];
            Lanes expected = p * grain.First,
                second = p * grain.Second,
                count = Broadcast(grain.Count);
            var square = expected * expected;
            mean = MultiplyAdd(count, expected, mean);
            variance = MultiplyAdd(count, second - square, variance);
            third = MultiplyAdd(
                count,
                MultiplyAdd(expected, MultiplyAdd(Broadcast(2), square, -3 * second), p * grain.Third),
                third
            );
        }

        return new(mean, variance, third);
    }

    /// <summary>Splits each lane's weight between the buckets on either side of its amount, and gives the highest bucket used.</summary>
    public static int Scatter(Lanes amounts, Lanes weights, Span<Lanes> buckets)
    {
        for (var lane = 0; lane < Width; lane++)
        {
            var below = Math.Floor(amounts[lane]);
            var upper = weights[lane] * (amounts[lane] - below);
            if (below < buckets.Length)
                buckets[(int)below] += Vector512.CreateScalar(weights[lane] - upper);
            if (below + 1 < buckets.Length)
                buckets[(int)below + 1] += Vector512.CreateScalar(upper);
        }

        return (int)Math.Min(Largest(amounts) + 1, buckets.Length - 1);
    }

    /// <summary>
    /// Puts the law on the lattice as second differences of E[(X - j)+], which keeps its mean exactly.
    /// terms[i] is the probability of bucket first + i, and buckets past the length of <paramref name="work"/> are left out.
    /// </summary>
    public static Span<Lanes> Project(Cumulants law, Span<Lanes> work, out int first)
    {
        var mean = Vector512.MaxNative(law.Mean, Broadcast(1e-100));
        var deviation = Vector512.Sqrt(Vector512.MaxNative(law.Variance, Broadcast(1e-18)));
        var skew = law.Third / (deviation * deviation * deviation);
        var sign = Vector512.CopySign(Lanes.One, skew);
        var size = Clamp(Vector512.Abs(skew), 1e-3, 2);

        // X = mean + sign x scale x (Y - 1), with Y lognormal of mean 1 and deviation eta, where eta^3 + 3 eta = |skew|.
        var eta = size / 3;
        for (var i = 0; i < 4; i++)
            eta -= (MultiplyAdd(eta * eta, eta, 3 * eta) - size) / MultiplyAdd(3 * eta, eta, 3);
        Lanes scale = deviation / eta,
            width = Vector512.Sqrt(Vector512.Log(MultiplyAdd(eta, eta, 1)));
        Lanes Excess(int j)
        {
            var strike = MultiplyAdd(sign / scale, Broadcast(j) - mean, 1);
            var d = (0.5 * width) - (Vector512.Log(Vector512.MaxNative(strike, Broadcast(1e-100))) / width);
            return sign * scale * (NormalKernel.Cdf(sign * d) - (strike * NormalKernel.Cdf(sign * (d - width))));
        }

        var reach = deviation * MultiplyAdd(size, Broadcast(16), 7);
        first = (int)Math.Clamp(Smallest(mean - reach), 0, work.Length);
        var last = (int)Math.Min(Largest(mean + reach) + 1, int.MaxValue - 1);
        var terms = work[..(Math.Min(last + 1, work.Length) - first)];

        // What the law puts below the first bucket is moved onto it, and the rest scaled to restore the mean.
        Lanes at = mean - Broadcast(first),
            before = at + Lanes.One,
            restore = at / Vector512.MaxNative(Excess(first), Broadcast(1e-100));
        for (var i = 0; i < terms.Length; i++)
        {
            var after = first + i + 1 >= last ? default : restore * Excess(first + i + 1);
            terms[i] = before - at + (after - at);
            (before, at) = (at, after);
        }

        return terms;
    }
}
