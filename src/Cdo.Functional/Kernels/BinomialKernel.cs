using System.Runtime.CompilerServices;
using MathNet.Numerics;
using static Cdo.Functional.Kernels.Lane;

namespace Cdo.Functional.Kernels;

/// <summary>The probability of k defaults among n equal names: B(k) = C(n, k) p^k (1 - p)^(n - k).</summary>
internal static class BinomialKernel
{
    // p is kept off 0 and 1, so that ln p and ln(1 - p) are finite.
    private const double LeastProbability = 1e-30;
    private const double GreatestProbability = 1 - 1.2e-16;

    // Bernstein's inequality leaves less than 1e-16 beyond 8.6 standard deviations and 25 defaults from the mean.
    private const double ReachInDeviations = 8.6;
    private const double ReachInDefaults = 25;

    /// <summary>
    /// A term in so many is taken from logarithms, so that a lane whose first terms underflow recovers.
    /// </summary>
    private const int TermsPerRestart = 8;

    /// <summary>Near the logarithm of the smallest normal number. Arithmetic on smaller ones is slow.</summary>
    private const double LeastExponent = -700;

    /// <summary>
    /// B(first), B(first + 1) and so on, as a slice of <paramref name="scratch"/>. They cover every k up to
    /// <paramref name="mostDefaults"/> that matters in any lane.
    /// </summary>
    [MethodImpl(CompileAlone)]
    public static Span<Lanes> ComputeProbabilities(
        Lanes probability,
        int count,
        int mostDefaults,
        Span<Lanes> scratch,
        out int first
    )
    {
        var p = Clamp(probability, LeastProbability, GreatestProbability);
        var q = Lanes.One - p;
        var mean = count * p;
        var reach = MultiplyAdd(Broadcast(ReachInDeviations), Vector512.Sqrt(mean * q), ReachInDefaults);
        first = (int)Math.Max(0, Smallest(mean - reach));
        var last = (int)Math.Min(mostDefaults, Largest(mean + reach));
        var terms = scratch[..Math.Max(0, last - first + 1)];

        var logP = Vector512.Log(p);
        var logQ = Vector512.Log(q);
        var odds = p / q;

        // C(n, k) is held as its logarithm at the last restart, and the factor by which it has grown since.
        var logChoose = SpecialFunctions.BinomialLn(count, Math.Min(first, count));
        var chooseGrowth = 1.0;
        Lanes term = default;
        for (var i = 0; i < terms.Length; i++)
        {
            var k = first + i;
            if (i % TermsPerRestart == 0)
            {
                logChoose += Math.Log(chooseGrowth);
                chooseGrowth = 1;
                var logTerm = MultiplyAdd(Broadcast(k), logP, MultiplyAdd(Broadcast(count - k), logQ, logChoose));
                term = Vector512.Exp(Vector512.MaxNative(logTerm, Broadcast(LeastExponent)));
            }

            terms[i] = term;

            // B(k + 1) = B(k) x p / (1 - p) x (n - k) / (k + 1).
            var chooseRatio = (count - k) / (k + 1.0);
            term *= odds * chooseRatio;
            chooseGrowth *= chooseRatio;
        }

        return terms;
    }
}
