using System.Runtime.CompilerServices;
using static Cdo.Functional.Kernels.Lane;

namespace Cdo.Functional.Kernels;

/// <summary>
/// The standard normal distribution, eight values at a time. The coefficients of its two rational functions are
/// weighted minimax fits.
/// </summary>
internal static partial class NormalKernel
{
    /// <summary>Probabilities nearer than this to 0 or 1 have the quantile of this one.</summary>
    public const double SmallestProbability = 1e-30;

    private const double OneOverRootTwoPi = 0.3989422804014327;

    /// <summary>Phi(z), within 1e-12.</summary>
    /// <remarks>
    /// For x = |z|, Phi(-x) = R(x)^16, which needs no exponential and is never negative. Here
    /// <code>
    /// R(x) = (A0 + A1 x + ... + A6 x^6) / (1 + B1 x + ... + B7 x^7)
    /// </code>
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Cdf(Lanes z)
    {
        // Beyond this the tail is below 1e-18, and is held constant.
        const double Furthest = 9;

        const double A0 = 0.957603280698582;
        const double A1 = 0.5176898017762819;
        const double A2 = 0.0715932072497607;
        const double A3 = 0.00016256637883527495;
        const double A4 = -0.002398702652135668;
        const double A5 = 0.00014346738143161412;
        const double A6 = -2.4637618111002765e-07;

        const double B1 = 0.5904776724779128;
        const double B2 = 0.1228596927796378;
        const double B3 = 0.01860904253119655;
        const double B4 = 0.0008963496932436275;
        const double B5 = 0.0003352247067606864;
        const double B6 = -6.969231438839254e-06;
        const double B7 = 2.3048411665183384e-06;

        var x = Vector512.MinNative(Vector512.Abs(z), Broadcast(Furthest));

        var numerator = MultiplyAdd(Broadcast(A6), x, A5);
        numerator = MultiplyAdd(numerator, x, A4);
        numerator = MultiplyAdd(numerator, x, A3);
        numerator = MultiplyAdd(numerator, x, A2);
        numerator = MultiplyAdd(numerator, x, A1);
        numerator = MultiplyAdd(numerator, x, A0);

        var denominator = MultiplyAdd(Broadcast(B7), x, B6);
        denominator = MultiplyAdd(denominator, x, B5);
        denominator = MultiplyAdd(denominator, x, B4);
        denominator = MultiplyAdd(denominator, x, B3);
        denominator = MultiplyAdd(denominator, x, B2);
        denominator = MultiplyAdd(denominator, x, B1);
        denominator = MultiplyAdd(denominator, x, 1);

        // Four squarings make the sixteenth power.
        var tail = numerator / denominator;
        tail *= tail;
        tail *= tail;
        tail *= tail;
        tail *= tail;
        return Vector512.ConditionalSelect(Vector512.LessThan(z, Lanes.Zero), tail, Lanes.One - tail);
    }

    /// <summary>phi(z) = e^(-z^2 / 2) / sqrt(2 pi).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Density(Lanes z) => OneOverRootTwoPi * Exp(-0.5 * z * z);

    /// <summary>The inverse of Phi.</summary>
    /// <remarks>
    /// Let q be the nearer tail, min(p, 1 - p), and s = sqrt(-2 ln q) - sqrt(2 ln 2), which is zero at the median. Then
    /// <code>
    /// |quantile| = (A1 s + ... + A8 s^8) / (1 + B1 s + ... + B7 s^7)
    /// </code>
    /// </remarks>
    [MethodImpl(CompileAlone)]
    public static Lanes Quantile(Lanes p)
    {
        const double RootTwoLnTwo = 1.1774100225154747;

        const double A1 = 1.4756646266312474;
        const double A2 = 2.8188101088494615;
        const double A3 = 2.069808498758791;
        const double A4 = 0.8237828741740115;
        const double A5 = 0.22004073890497045;
        const double A6 = 0.03805562797836631;
        const double A7 = 0.003121837491535742;
        const double A8 = 7.54615067530211e-05;

        const double B1 = 2.0742410879876294;
        const double B2 = 1.648914944971751;
        const double B3 = 0.6922354371840316;
        const double B4 = 0.1903401688719582;
        const double B5 = 0.034898764446741344;
        const double B6 = 0.0030339203377886203;
        const double B7 = 7.545730958050735e-05;

        var q = Vector512.MaxNative(Vector512.MinNative(p, Lanes.One - p), Broadcast(SmallestProbability));
        var s = Vector512.Sqrt(-2 * Log(q)) - Broadcast(RootTwoLnTwo);

        var numerator = MultiplyAdd(Broadcast(A8), s, A7);
        numerator = MultiplyAdd(numerator, s, A6);
        numerator = MultiplyAdd(numerator, s, A5);
        numerator = MultiplyAdd(numerator, s, A4);
        numerator = MultiplyAdd(numerator, s, A3);
        numerator = MultiplyAdd(numerator, s, A2);
        numerator = MultiplyAdd(numerator, s, A1);
        numerator *= s;

        var denominator = MultiplyAdd(Broadcast(B7), s, B6);
        denominator = MultiplyAdd(denominator, s, B5);
        denominator = MultiplyAdd(denominator, s, B4);
        denominator = MultiplyAdd(denominator, s, B3);
        denominator = MultiplyAdd(denominator, s, B2);
        denominator = MultiplyAdd(denominator, s, B1);
        denominator = MultiplyAdd(denominator, s, 1);

        var magnitude = numerator / denominator;
        return Vector512.ConditionalSelect(Vector512.LessThan(p, Broadcast(0.5)), -magnitude, magnitude);
    }

    /// <summary>destination[i] = the inverse of Phi at probabilities[i].</summary>
    public static void Quantile(ReadOnlySpan<double> probabilities, Span<double> destination)
    {
        for (var i = 0; i < probabilities.Length; i += Width)
            Store(Quantile(Load(probabilities, i, padding: 0.5)), destination, i);
    }

    /// <summary>
    /// destination[i] = Phi(offsets[i] - gains[i] x). In the Gaussian copula this is row i's default probability given
    /// the factor x, with offset = threshold / sqrt(1 - a^2) and gain = a / sqrt(1 - a^2) for a loading a.
    /// </summary>
    [MethodImpl(CompileAlone)]
    public static void Cdf(ReadOnlySpan<double> offsets, ReadOnlySpan<double> gains, Lanes x, Span<Lanes> destination)
    {
        var minusX = -x;
        for (var i = 0; i < offsets.Length; i++)
            destination[i] = Cdf(MultiplyAdd(Broadcast(gains[i]), minusX, offsets[i]));
    }

    /// <summary>destination[i] = phi(offsets[i] - gains[i] x).</summary>
    [MethodImpl(CompileAlone)]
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
}
