using System.Runtime.CompilerServices;
using static Cdo.Functional.Kernels.Lane;

namespace Cdo.Functional.Kernels;

/// <summary>The standard normal law, eight values at a time. The rational functions are weighted minimax fits.</summary>
internal static class NormalKernel
{
    /// <summary>Probabilities nearer than this to 0 or 1 have the quantile of this one.</summary>
    public const double SmallestProbability = 1e-30;

    /// <summary>Phi(z), within 1e-12. Phi(-x) = R(x)^16 for a rational R, which needs no exponential and is never negative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Cdf(Lanes z)
    {
        var x = Vector512.MinNative(Vector512.Abs(z), Broadcast(9));
        var top = MultiplyAdd(Broadcast(-2.4637618111002765e-07), x, 0.00014346738143161412);
        top = MultiplyAdd(
            MultiplyAdd(MultiplyAdd(top, x, -0.002398702652135668), x, 0.00016256637883527495),
            x,
            0.0715932072497607
        );
        top = MultiplyAdd(MultiplyAdd(top, x, 0.5176898017762819), x, 0.957603280698582);
        var bottom = MultiplyAdd(
            MultiplyAdd(Broadcast(2.3048411665183384e-06), x, -6.969231438839254e-06),
            x,
            0.0003352247067606864
        );
        bottom = MultiplyAdd(
            MultiplyAdd(MultiplyAdd(bottom, x, 0.0008963496932436275), x, 0.01860904253119655),
            x,
            0.1228596927796378
        );
        bottom = MultiplyAdd(MultiplyAdd(bottom, x, 0.5904776724779128), x, 1);
        var tail = top / bottom;
        tail *= tail;
        tail *= tail;
        tail *= tail;
        tail *= tail;
        return Vector512.ConditionalSelect(Vector512.LessThan(z, Lanes.Zero), tail, Lanes.One - tail);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Density(Lanes z) => 0.3989422804014327 * Exp(-0.5 * z * z);

    /// <summary>e^x within 2e-13 of itself, and never below 1e-100, so that products of a few stay normal numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Exp(Lanes x)
    {
        // x = k ln 2 + r. Adding 1.5 x 2^52 rounds k into the low bits, from where a shift makes 2^k.
        const double Shifter = 6755399441055744.0 + 1023;
        x = Clamp(x, -230, 700);
        var shifted = MultiplyAdd(x, Broadcast(1.4426950408889634), Shifter);
        var r = MultiplyAdd(shifted - Broadcast(Shifter), Broadcast(-0.6931471805599453), x);
        var sum = MultiplyAdd(
            MultiplyAdd(MultiplyAdd(Broadcast(1.0 / 39916800), r, 1.0 / 3628800), r, 1.0 / 362880),
            r,
            1.0 / 40320
        );
        sum = MultiplyAdd(
            MultiplyAdd(MultiplyAdd(MultiplyAdd(sum, r, 1.0 / 5040), r, 1.0 / 720), r, 1.0 / 120),
            r,
            1.0 / 24
        );
        sum = MultiplyAdd(MultiplyAdd(MultiplyAdd(MultiplyAdd(sum, r, 1.0 / 6), r, 0.5), r, 1), r, 1);
        return sum * (shifted.AsInt64() << 52).AsDouble();
    }

    /// <summary>ln x for a positive normal number: with x = 2^k m and m near 1, it is k ln 2 + 2 atanh((m - 1) / (m + 1)).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Log(Lanes x)
    {
        const long RootHalf = 0x3FE6A09E667F3BCD;
        var k = (x.AsInt64() - Vector512.Create(RootHalf)) >> 52;
        var m = (x.AsInt64() - (k << 52)).AsDouble();
        var s = (m - Lanes.One) / (m + Lanes.One);
        var w = s * s;
        var sum = MultiplyAdd(
            MultiplyAdd(MultiplyAdd(MultiplyAdd(Broadcast(2.0 / 17), w, 2.0 / 15), w, 2.0 / 13), w, 2.0 / 11),
            w,
            2.0 / 9
        );
        sum = MultiplyAdd(MultiplyAdd(MultiplyAdd(MultiplyAdd(sum, w, 2.0 / 7), w, 2.0 / 5), w, 2.0 / 3), w, 2);
        return MultiplyAdd(Vector512.ConvertToDouble(k), Broadcast(0.6931471805599453), s * sum);
    }

    /// <summary>The inverse of Phi: a rational function of sqrt(-2 ln q), where q is the nearer tail.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Quantile(Lanes p)
    {
        var q = Vector512.MaxNative(Vector512.MinNative(p, Lanes.One - p), Broadcast(SmallestProbability));
        var s = Vector512.Sqrt(-2 * Log(q)) - Broadcast(1.1774100225154747);
        var top = MultiplyAdd(
            MultiplyAdd(Broadcast(7.54615067530211e-05), s, 0.003121837491535742),
            s,
            0.03805562797836631
        );
        top = MultiplyAdd(
            MultiplyAdd(MultiplyAdd(top, s, 0.22004073890497045), s, 0.8237828741740115),
            s,
            2.069808498758791
        );
        top = MultiplyAdd(MultiplyAdd(top, s, 2.8188101088494615), s, 1.4756646266312474) * s;
        var bottom = MultiplyAdd(
            MultiplyAdd(Broadcast(7.545730958050735e-05), s, 0.0030339203377886203),
            s,
            0.034898764446741344
        );
        bottom = MultiplyAdd(
            MultiplyAdd(MultiplyAdd(bottom, s, 0.1903401688719582), s, 0.6922354371840316),
            s,
            1.648914944971751
        );
        bottom = MultiplyAdd(MultiplyAdd(bottom, s, 2.0742410879876294), s, 1);
        var x = top / bottom;
        return Vector512.ConditionalSelect(Vector512.LessThan(p, Broadcast(0.5)), -x, x);
    }

    public static void Quantile(ReadOnlySpan<double> probabilities, Span<double> destination)
    {
        for (var i = 0; i < probabilities.Length; i += Width)
            Store(Quantile(Load(probabilities, i, 0.5)), destination, i);
    }

    /// <summary>destination[i] = Phi(offsets[i] - gains[i] x).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Cdf(ReadOnlySpan<double> offsets, ReadOnlySpan<double> gains, Lanes x, Span<Lanes> destination)
    {
        var minusX = -x;
        for (var i = 0; i < offsets.Length; i++)
            destination[i] = Cdf(MultiplyAdd(Broadcast(gains[i]), minusX, offsets[i]));
    }

    /// <summary>destination[i] = phi(offsets[i] - gains[i] x).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Density(
        ReadOnlySpan<double> offsets,
        ReadOnlySpan<double> gains,
        Lanes x,
        Span<Lanes> destination
    )
    {
        var minusX = -x;
        for (var i = 0; i < offsets.Length; i++)
            destination[i] = Density(MultiplyAdd(Broadcast(gains[i]), minusX, offsets[i]));
    }

    /// <summary>destination[i] = exp(-exp(gains[i] x - offsets[i])).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void GumbelCdf(
        ReadOnlySpan<double> offsets,
        ReadOnlySpan<double> gains,
        Lanes x,
        Span<Lanes> destination
    )
    {
        for (var i = 0; i < offsets.Length; i++)
            destination[i] = Vector512.MaxNative(
                -Exp(MultiplyAdd(Broadcast(gains[i]), x, -offsets[i])),
                Broadcast(-69)
            );
        for (var i = 0; i < offsets.Length; i++)
            destination[i] = Exp(destination[i]);
    }

    /// <summary>1 - e^-H, for an integrated hazard H. The series keeps the relative precision of small probabilities.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes DefaultProbability(Lanes h)
    {
        var series =
            h
            * MultiplyAdd(
                MultiplyAdd(MultiplyAdd(MultiplyAdd(Broadcast(1.0 / 120), h, -1.0 / 24), h, 1.0 / 6), h, -0.5),
                h,
                1
            );
        return Vector512.ConditionalSelect(Vector512.LessThan(h, Broadcast(0.005)), series, Lanes.One - Exp(-h));
    }

    /// <summary>Turns each integrated hazard into its default probability.</summary>
    public static void DefaultProbabilities(Span<double> values)
    {
        for (var i = 0; i < values.Length; i += Width)
            Store(DefaultProbability(Load(values, i)), values, i);
    }

    /// <summary>The sums over dates of two sets of weights times the default probability at each integrated hazard.</summary>
    public static (double First, double Second) Weigh(
        ReadOnlySpan<double> integrated,
        ReadOnlySpan<double> first,
        ReadOnlySpan<double> second
    )
    {
        Lanes a = default,
            b = default;
        for (var k = 0; k < integrated.Length; k += Width)
        {
            var p = DefaultProbability(Load(integrated, k));
            (a, b) = (MultiplyAdd(p, Load(first, k), a), MultiplyAdd(p, Load(second, k), b));
        }

        return (Vector512.Sum(a), Vector512.Sum(b));
    }
}
