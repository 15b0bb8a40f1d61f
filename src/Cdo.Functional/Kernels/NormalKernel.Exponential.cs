using System.Runtime.CompilerServices;
using static Cdo.Functional.Kernels.Lane;

namespace Cdo.Functional.Kernels;

/// <summary>The exponential, the logarithm, and the probabilities that are made of them.</summary>
internal static partial class NormalKernel
{
    private const double LnTwo = 0.6931471805599453;

    /// <summary>
    /// e^x within 2e-13 of itself, and never below 1e-100, so that products of a few stay normal numbers.
    /// </summary>
    /// <remarks>With x = k ln 2 + r for the nearest whole k, e^x = 2^k (1 + r + r^2 / 2! + ... + r^11 / 11!).</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Exp(Lanes x)
    {
        // About ln 1e-100, and a little short of overflow.
        const double LeastArgument = -230;
        const double GreatestArgument = 700;

        const double OneOverLnTwo = 1.4426950408889634;

        // Adding 1.5 x 2^52 rounds a number to a whole one, and leaves it in the lowest bits. With the bias added too,
        // shifting those bits into the exponent makes 2^k.
        const double Shifter = (1.5 * (1L << DoubleBits.Fraction)) + DoubleBits.ExponentBias;

        x = Clamp(x, LeastArgument, GreatestArgument);
        var shiftedK = MultiplyAdd(x, Broadcast(OneOverLnTwo), Shifter);
        var k = shiftedK - Broadcast(Shifter);
        var r = MultiplyAdd(k, Broadcast(-LnTwo), x);

        var series = MultiplyAdd(Broadcast(1.0 / 39916800), r, 1.0 / 3628800);
        series = MultiplyAdd(series, r, 1.0 / 362880);
        series = MultiplyAdd(series, r, 1.0 / 40320);
        series = MultiplyAdd(series, r, 1.0 / 5040);
        series = MultiplyAdd(series, r, 1.0 / 720);
        series = MultiplyAdd(series, r, 1.0 / 120);
        series = MultiplyAdd(series, r, 1.0 / 24);
        series = MultiplyAdd(series, r, 1.0 / 6);
        series = MultiplyAdd(series, r, 1.0 / 2);
        series = MultiplyAdd(series, r, 1);
        series = MultiplyAdd(series, r, 1);

        var twoToTheK = (shiftedK.AsInt64() << DoubleBits.Fraction).AsDouble();
        return series * twoToTheK;
    }

    /// <summary>ln x, for a positive normal number.</summary>
    /// <remarks>
    /// With x = 2^k m, for m between sqrt(1/2) and sqrt(2), and with s = (m - 1) / (m + 1),
    /// <code>
    /// ln x = k ln 2 + 2 atanh s = k ln 2 + s (2 + 2 s^2 / 3 + 2 s^4 / 5 + ... + 2 s^16 / 17)
    /// </code>
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Log(Lanes x)
    {
        const long BitsOfRootHalf = 0x3FE6A09E667F3BCD;

        var k = (x.AsInt64() - Vector512.Create(BitsOfRootHalf)) >> DoubleBits.Fraction;
        var m = (x.AsInt64() - (k << DoubleBits.Fraction)).AsDouble();
        var s = (m - Lanes.One) / (m + Lanes.One);
        var sSquared = s * s;

        var series = MultiplyAdd(Broadcast(2.0 / 17), sSquared, 2.0 / 15);
        series = MultiplyAdd(series, sSquared, 2.0 / 13);
        series = MultiplyAdd(series, sSquared, 2.0 / 11);
        series = MultiplyAdd(series, sSquared, 2.0 / 9);
        series = MultiplyAdd(series, sSquared, 2.0 / 7);
        series = MultiplyAdd(series, sSquared, 2.0 / 5);
        series = MultiplyAdd(series, sSquared, 2.0 / 3);
        series = MultiplyAdd(series, sSquared, 2);

        return MultiplyAdd(Vector512.ConvertToDouble(k), Broadcast(LnTwo), s * series);
    }

    /// <summary>destination[i] = G(offsets[i] - gains[i] x), where G(z) = exp(-exp(-z)).</summary>
    [MethodImpl(CompileAlone)]
    public static void GumbelCdf(
        ReadOnlySpan<double> offsets,
        ReadOnlySpan<double> gains,
        Lanes x,
        Span<Lanes> destination
    )
    {
        // About the logarithm of the smallest probability.
        const double LeastLogProbability = -69;

        // One loop for each exponential, since the second must wait for the first.
        for (var i = 0; i < offsets.Length; i++)
        {
            var minusZ = MultiplyAdd(Broadcast(gains[i]), x, -offsets[i]);
            destination[i] = Vector512.MaxNative(-Exp(minusZ), Broadcast(LeastLogProbability));
        }

        for (var i = 0; i < offsets.Length; i++)
            destination[i] = Exp(destination[i]);
    }

    /// <summary>Turns each integrated hazard into its default probability.</summary>
    public static void ConvertToDefaultProbabilities(Span<double> values)
    {
        for (var i = 0; i < values.Length; i += Width)
            Store(DefaultProbability(Load(values, i)), values, i);
    }

    /// <summary>
    /// The default probability at each date's integrated hazard, summed over dates with each of two sets of weights.
    /// </summary>
    public static (double First, double Second) WeighDefaultProbabilities(
        ReadOnlySpan<double> integratedHazards,
        ReadOnlySpan<double> firstWeights,
        ReadOnlySpan<double> secondWeights
    )
    {
        Lanes firstSum = default;
        Lanes secondSum = default;
        for (var k = 0; k < integratedHazards.Length; k += Width)
        {
            var probability = DefaultProbability(Load(integratedHazards, k));
            firstSum = MultiplyAdd(probability, Load(firstWeights, k), firstSum);
            secondSum = MultiplyAdd(probability, Load(secondWeights, k), secondSum);
        }

        return (Vector512.Sum(firstSum), Vector512.Sum(secondSum));
    }

    /// <summary>
    /// 1 - e^-h, for an integrated hazard h. Where h is small, the series h - h^2 / 2! + ... + h^5 / 5! keeps the
    /// relative precision that the subtraction would lose.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes DefaultProbability(Lanes h)
    {
        // Below this, the first term left out is under 1e-14 of the sum.
        const double SeriesLimit = 0.005;

        var series = MultiplyAdd(Broadcast(1.0 / 120), h, -1.0 / 24);
        series = MultiplyAdd(series, h, 1.0 / 6);
        series = MultiplyAdd(series, h, -1.0 / 2);
        series = MultiplyAdd(series, h, 1);
        series = h * series;

        var isSmall = Vector512.LessThan(h, Broadcast(SeriesLimit));
        return Vector512.ConditionalSelect(isSmall, series, Lanes.One - Exp(-h));
    }
}
