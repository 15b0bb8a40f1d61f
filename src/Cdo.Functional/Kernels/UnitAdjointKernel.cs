using System.Runtime.CompilerServices;
using static Cdo.Functional.Kernels.Lane;

namespace Cdo.Functional.Kernels;

/// <summary>
/// The backward pass of <see cref="AdjointKernel"/> for names that each lose one unit, four at a time. A default then
/// lowers a put by the probability that all the other names lose less than its strike:
/// <code>
/// d E[(K - L)+] / dp = -P(loss of the other names &lt; K)
/// </code>
/// for a whole K, and linearly in between. With S the loss of the names after the four, the suffix holds P(S &lt; y) at
/// y + <see cref="Padding"/>.
/// </summary>
internal static class UnitAdjointKernel
{
    /// <summary>Zeros before the suffix, so that no read needs a test.</summary>
    public const int Padding = 5;

    /// <summary>Writes the slopes of up to four names, then adds those names to the suffix.</summary>
    /// <param name="probabilities">The names' conditional default probabilities.</param>
    /// <param name="prefix">The distribution of the loss of the names before them.</param>
    /// <param name="low">The bucket at which the prefix starts.</param>
    /// <param name="suffix">The distribution function of the loss of the names after them.</param>
    /// <param name="strikes">The strikes of the puts, in lattice units.</param>
    /// <param name="result">Takes each slope, at name x strikes + strike.</param>
    [MethodImpl(CompileAlone)]
    public static void StepBackFourNames(
        ReadOnlySpan<Lanes> probabilities,
        ReadOnlySpan<Lanes> prefix,
        int low,
        Span<Lanes> suffix,
        ReadOnlySpan<double> strikes,
        Span<Lanes> result
    )
    {
        var p0 = probabilities[0];
        var p1 = ElementOrZero(probabilities, 1);
        var p2 = ElementOrZero(probabilities, 2);
        var p3 = ElementOrZero(probabilities, 3);
        var firstPair = PairDefaults.Create(p0, p1);
        var secondPair = PairDefaults.Create(p2, p3);
        for (var k = 0; k < strikes.Length; k++)
        {
            var given = ComputeSlopesGivenDefaults(prefix, suffix, strikes[k] - low);

            // A name's three companions are its partner and the other pair. First average over the other pair, to get
            // the slope if the partner survives, and how much the partner's default changes it.
            var firstPairSlope = secondPair.Average(given.None, given.One, given.Two);
            var firstPairChange = secondPair.Average(given.One, given.Two, given.Three) - firstPairSlope;
            var secondPairSlope = firstPair.Average(given.None, given.One, given.Two);
            var secondPairChange = firstPair.Average(given.One, given.Two, given.Three) - secondPairSlope;

            // Then average over the partner.
            result[k] = MultiplyAdd(p1, firstPairChange, firstPairSlope);
            if (probabilities.Length > 1)
                result[strikes.Length + k] = MultiplyAdd(p0, firstPairChange, firstPairSlope);
            if (probabilities.Length > 2)
                result[(2 * strikes.Length) + k] = MultiplyAdd(p3, secondPairChange, secondPairSlope);
            if (probabilities.Length > 3)
                result[(3 * strikes.Length) + k] = MultiplyAdd(p2, secondPairChange, secondPairSlope);
        }

        // The recursion is linear, so it serves a distribution function as well as it does probabilities.
        RecursionKernel.AddFourUnitNames(suffix[(Padding + 1)..], firstPair, secondPair);
    }

    /// <summary>
    /// Given that m of a name's three companions default, its slope is -P(prefix + S &lt; K - m). The strike K is
    /// counted from the prefix's first bucket.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static SlopesGivenDefaults ComputeSlopesGivenDefaults(
        ReadOnlySpan<Lanes> prefix,
        ReadOnlySpan<Lanes> suffix,
        double strike
    )
    {
        // With top the strike rounded up, u_m = P(prefix + S < top - m) = sum over j of prefix[j] f_m, where
        // f_m = P(S < top - m - j). The f_m of one j is the f_(m - 1) of the next, so each j needs one new read.
        var top = (int)Math.Ceiling(strike);
        Lanes u0 = default;
        Lanes u1 = default;
        Lanes u2 = default;
        Lanes u3 = default;
        Lanes u4 = default;
        if (top > 0)
        {
            var upToTop = suffix[..(top + Padding + 1)];
            var f0 = upToTop[^1];
            var f1 = upToTop[^2];
            var f2 = upToTop[^3];
            var f3 = upToTop[^4];
            var next = top + Padding - 4;
            foreach (var probability in prefix[..Math.Min(prefix.Length, top)])
            {
                var f4 = upToTop[next];
                next--;
                u0 = MultiplyAdd(probability, f0, u0);
                u1 = MultiplyAdd(probability, f1, u1);
                u2 = MultiplyAdd(probability, f2, u2);
                u3 = MultiplyAdd(probability, f3, u3);
                u4 = MultiplyAdd(probability, f4, u4);
                f0 = f1;
                f1 = f2;
                f2 = f3;
                f3 = f4;
            }
        }

        // Interpolate from the top back to the strike itself, and change the sign.
        var overshoot = Broadcast(top - strike);
        return new SlopesGivenDefaults(
            None: MultiplyAdd(overshoot, u0 - u1, -u0),
            One: MultiplyAdd(overshoot, u1 - u2, -u1),
            Two: MultiplyAdd(overshoot, u2 - u3, -u2),
            Three: MultiplyAdd(overshoot, u3 - u4, -u3)
        );
    }

    /// <summary>The slope of a put in one name's default probability, by how many of its companions default.</summary>
    private readonly record struct SlopesGivenDefaults(Lanes None, Lanes One, Lanes Two, Lanes Three);
}
