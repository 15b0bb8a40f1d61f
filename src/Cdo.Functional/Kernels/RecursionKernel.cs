using System.Runtime.CompilerServices;
using MathNet.Numerics;
using static Cdo.Functional.Kernels.Lane;

namespace Cdo.Functional.Kernels;

/// <summary>Adds independent names to a loss distribution: Andersen, Sidenius and Basu (2003); Cao et al. (2007), eqs. 9-11.</summary>
internal static class RecursionKernel
{
    /// <summary>Adds names that each lose one unit, four to a pass.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddUnitNames(ref ConditionalLossBuckets band, scoped ReadOnlySpan<Lanes> p)
    {
        var work = 0L;
        for (var i = 0; i < p.Length && !band.IsEmpty; i += 4)
        {
            band.High = Math.Min(band.High + 4, band.Top);
            work += 10 + band.High - band.Low;
            AddFour(
                band.Held,
                Pair(p[i], i + 1 < p.Length ? p[i + 1] : default),
                Pair(i + 2 < p.Length ? p[i + 2] : default, i + 3 < p.Length ? p[i + 3] : default)
            );
            band.Trim();
        }

        band.Tab.Add(work);
    }

    /// <summary>new[j] = sum over k of P(k defaults in the two pairs) old[j - k], with the old values carried in registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddFour(
        Span<Lanes> buckets,
        (Lanes None, Lanes One, Lanes Both) a,
        (Lanes None, Lanes One, Lanes Both) b
    )
    {
        Lanes c0 = a.None * b.None,
            c1 = MultiplyAdd(a.None, b.One, a.One * b.None),
            c2 = MultiplyAdd(a.None, b.Both, MultiplyAdd(a.One, b.One, a.Both * b.None));
        Lanes c3 = MultiplyAdd(a.One, b.Both, a.Both * b.One),
            c4 = a.Both * b.Both;
        Lanes old1 = default,
            old2 = default,
            old3 = default,
            old4 = default;
        foreach (ref var bucket in buckets)
        {
            var old = bucket;
            bucket = MultiplyAdd(
                c0,
                old,
                MultiplyAdd(c1, old1, MultiplyAdd(c2, old2, MultiplyAdd(c3, old3, c4 * old4)))
            );
            old4 = old3;
            old3 = old2;
            old2 = old1;
            old1 = old;
        }
    }

    /// <summary>Adds one name: new[j] = (1 - p) old[j] + p sum over taps of probability x old[j - step]. Taps ascend.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddName(ref ConditionalLossBuckets band, Lanes p, scoped ReadOnlySpan<LossStep> taps)
    {
        if (band.IsEmpty)
            return;

        var buckets = band.Buckets;
        var q = Lanes.One - p;
        var (low, first) = (band.Low, taps[0].Step);
        var j = band.High = (int)Math.Min((long)band.High + taps[^1].Step, band.Top);
        band.Tab.Add(10 + ((j - low) * (taps.Length + 1.0) / 2));

        // Downwards, so that each bucket is read before it is overwritten.
        if (taps.Length == 1)
        {
            for (; j - first >= low; j--)
                buckets[j] = MultiplyAdd(p, buckets[j - first], q * buckets[j]);
        }
        else if (taps.Length == 2)
        {
            var second = taps[1].Step;
            Lanes p0 = p * taps[0].Probability,
                p1 = p * taps[1].Probability;
            for (; j - second >= low; j--)
                buckets[j] = MultiplyAdd(p1, buckets[j - second], MultiplyAdd(p0, buckets[j - first], q * buckets[j]));
        }

        for (; j >= low; j--)
        {
            var defaulted = Lanes.Zero;
            for (var t = 0; t < taps.Length && j - taps[t].Step >= low; t++)
                defaulted = MultiplyAdd(Broadcast(taps[t].Probability), buckets[j - taps[t].Step], defaulted);
            buckets[j] = MultiplyAdd(p, defaulted, q * buckets[j]);
        }

        band.Trim();
    }

    /// <summary>Adds one name whose loss given default differs by lane. It survives with the probability that the taps leave.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddName(ref ConditionalLossBuckets band, scoped ReadOnlySpan<ConditionalLossStep> taps)
    {
        var (survives, longest) = (Lanes.One, 0);
        foreach (ref readonly var tap in taps)
            (survives, longest) = (survives - tap.Probability, Math.Max(longest, tap.Step));

        var buckets = band.Buckets;
        var low = band.Low;
        band.High = band.IsEmpty ? band.High : Math.Min(band.High + longest, band.Top);
        band.Tab.Add((40.0 + band.High - low) * taps.Length);
        for (var j = band.High; j >= low; j--)
        {
            var sum = survives * buckets[j];
            foreach (ref readonly var tap in taps)
                sum = j - tap.Step >= low ? MultiplyAdd(tap.Probability, buckets[j - tap.Step], sum) : sum;
            buckets[j] = sum;
        }

        band.Trim();
    }

    /// <summary>Adds <paramref name="count"/> equal names by the binomial law: Cao et al. (2007), eq. 14.</summary>
    /// <remarks><paramref name="work"/> needs as many entries as the band has buckets.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddEqualNames(ref ConditionalLossBuckets band, Lanes p, int count, int step, Span<Lanes> work)
    {
        if (band.IsEmpty)
            return;

        // Bernstein's inequality leaves less than 1e-16 beyond this reach.
        p = Clamp(p, 1e-30, 1 - 1.2e-16);
        var q = Lanes.One - p;
        var reach = MultiplyAdd(Broadcast(8.6), Vector512.Sqrt(count * p * q), 25);
        var first = (int)Math.Max(0, Smallest((count * p) - reach));
        var last = (int)Math.Min(Math.Min(count, (band.Top - band.Low) / step), Largest((count * p) + reach));
        var terms = work[..Math.Max(0, last - first + 1)];

        // Every eighth term is taken from logarithms, so that a lane whose first terms underflow recovers.
        Lanes logP = Vector512.Log(p),
            logQ = Vector512.Log(q),
            odds = p / q,
            term = default;
        var logChoose = SpecialFunctions.BinomialLn(count, Math.Min(first, count));
        band.Tab.Add(200 + (5 * terms.Length));
        var choose = 1.0;
        for (var i = 0; i < terms.Length; i++)
        {
            var k = first + i;
            if (i % 8 == 0)
            {
                (logChoose, choose) = (logChoose + Math.Log(choose), 1);
                var exponent = MultiplyAdd(Broadcast(k), logP, MultiplyAdd(Broadcast(count - k), logQ, logChoose));
                term = Vector512.Exp(Vector512.MaxNative(exponent, Broadcast(-700)));
            }

            terms[i] = term;
            var ratio = (count - k) / (k + 1.0);
            term *= odds * ratio;
            choose *= ratio;
        }

        Convolve(ref band, terms, first, step);
    }

    /// <summary>Adds an independent loss that is (first + i) x step with probability terms[i].</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Convolve(ref ConditionalLossBuckets band, ReadOnlySpan<Lanes> terms, int first, int step)
    {
        for (
            ;
            terms.Length > 0 && Vector512.LessThanAll(Vector512.Abs(terms[^1]), band.Negligible);
            terms = terms[..^1]
        )
            band.Dropped += Vector512.Abs(terms[^1]);
        for (
            ;
            terms.Length > 0 && Vector512.LessThanAll(Vector512.Abs(terms[0]), band.Negligible);
            terms = terms[1..], first++
        )
            band.Dropped += Vector512.Abs(terms[0]);

        var buckets = band.Buckets;
        var (low, high) = (band.Low, band.High);
        if (band.IsEmpty || terms.IsEmpty || low + ((long)first * step) > band.Top)
        {
            band.Clear();
            band.High = band.Low - 1;
            return;
        }

        // Each old bucket, from the highest down, spreads only to itself and those above it.
        for (var j = high; j >= low; j--)
        {
            var old = buckets[j];
            band.Tab.Add(old == Lanes.Zero ? 1 : 2 + terms.Length);
            if (old == Lanes.Zero)
                continue;

            buckets[j] = Lanes.Zero;
            for (int i = 0, to = j + (first * step); i < terms.Length && to < buckets.Length; i++, to += step)
                buckets[to] = MultiplyAdd(old, terms[i], buckets[to]);
        }

        band.Low = low + (first * step);
        band.High = (int)Math.Min(high + ((first + terms.Length - 1L) * step), band.Top);
        band.Trim();
    }

    /// <summary>The probabilities of none, one and two defaults among two names.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Lanes None, Lanes One, Lanes Both) Pair(Lanes p, Lanes r)
    {
        Lanes q = Lanes.One - p,
            s = Lanes.One - r;
        return (q * s, MultiplyAdd(p, s, q * r), p * r);
    }
}
