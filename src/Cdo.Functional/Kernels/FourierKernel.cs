using System.Runtime.CompilerServices;
using static Cdo.Functional.Kernels.Lane;

namespace Cdo.Functional.Kernels;

/// <summary>
/// The characteristic function phi(k) = E[e^(2 pi i k L / n)] of a loss L in lattice units, for n a power of two, and
/// its inverse. MathNet's transform takes one sequence at a time and may start threads of its own. This takes eight.
/// </summary>
internal static class FourierKernel
{
    /// <summary>The n-th roots of unity: roots[k] is e^(2 pi i k / n).</summary>
    public static (double Sin, double Cos)[] ComputeRootsOfUnity(int n, WorkBatch work)
    {
        var roots = new (double Sin, double Cos)[n];
        for (var k = 0; k < n; k++)
        {
            roots[k] = double.SinCosPi(2.0 * k / n);
            work.Add(WorkCost.RootOfUnity);
        }

        return roots;
    }

    /// <summary>
    /// Adds <paramref name="count"/> equal, independent names that each lose w units with probability p(w). At each
    /// frequency k given, that multiplies phi(k) by (1 + sum over w of p(w) (e^(2 pi i k w / n) - 1))^count.
    /// </summary>
    [MethodImpl(CompileAlone)]
    public static void AddNames(
        Span<ComplexLanes> function,
        ReadOnlySpan<(double Sin, double Cos)> roots,
        ReadOnlySpan<ConditionalLossStep> steps,
        int count
    )
    {
        for (var k = 0; k < function.Length; k++)
        {
            var factor = new ComplexLanes(Lanes.One, default);
            foreach (var (step, probability) in steps)
            {
                // k w modulo n.
                var rootIndex = (int)(((long)k * step) & (roots.Length - 1));
                var (sin, cos) = roots[rootIndex];
                factor.Real = MultiplyAdd(probability, Broadcast(cos - 1), factor.Real);
                factor.Imaginary = MultiplyAdd(probability, Broadcast(sin), factor.Imaginary);
            }

            // The power, by repeated squaring.
            for (var power = count; power > 0; power >>= 1)
            {
                if ((power & 1) == 1)
                    function[k] *= factor;

                factor *= factor;
            }
        }
    }

    /// <summary>
    /// From phi at frequencies 0 to n / 2, leaves n P(L = j) = sum over k of phi(k) e^(-2 pi i j k / n) in the real
    /// part of entry j. It is the radix-2 fast Fourier transform, in place.
    /// </summary>
    [MethodImpl(CompileAlone)]
    public static void Invert(Span<ComplexLanes> function, ReadOnlySpan<(double Sin, double Cos)> roots, WorkBatch work)
    {
        // Probabilities are real, so phi(n - k) is the conjugate of phi(k).
        var n = function.Length;
        for (var k = 1; k < n / 2; k++)
            function[n - k] = new ComplexLanes(function[k].Real, -function[k].Imaginary);

        PermuteByReversedBits(function, work);
        for (var half = 1; half < n; half *= 2)
        {
            work.Add(WorkCost.FourierRound(n));
            MergeTransforms(function, roots, half);
        }
    }

    /// <summary>Swaps each entry with the one whose index has the same bits in reverse order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void PermuteByReversedBits(Span<ComplexLanes> function, WorkBatch work)
    {
        var reversed = 0;
        for (var i = 1; i < function.Length; i++)
        {
            // Adds one to the reversed index, carrying from its highest bit downwards.
            var bit = function.Length >> 1;
            while ((reversed & bit) != 0)
            {
                reversed ^= bit;
                bit >>= 1;
            }

            reversed |= bit;
            if (i < reversed)
                (function[i], function[reversed]) = (function[reversed], function[i]);

            work.Add(WorkCost.FourierSwap);
        }
    }

    /// <summary>
    /// Merges each two neighbouring transforms of length <paramref name="half"/> into one of twice that. Their entries
    /// E(k) and O(k) become E(k) + t O(k) and E(k) - t O(k), where t = e^(-pi i k / half).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void MergeTransforms(
        Span<ComplexLanes> function,
        ReadOnlySpan<(double Sin, double Cos)> roots,
        int half
    )
    {
        var rootStride = function.Length / half / 2;
        for (var start = 0; start < function.Length; start += 2 * half)
        {
            for (var k = 0; k < half; k++)
            {
                var (sin, cos) = roots[k * rootStride];
                var even = function[start + k];
                var odd = function[start + half + k] * new ComplexLanes(Broadcast(cos), Broadcast(-sin));
                function[start + k] = new ComplexLanes(even.Real + odd.Real, even.Imaginary + odd.Imaginary);
                function[start + half + k] = new ComplexLanes(even.Real - odd.Real, even.Imaginary - odd.Imaginary);
            }
        }
    }
}
