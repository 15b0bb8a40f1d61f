using System.Runtime.CompilerServices;
using static Cdo.Functional.Kernels.Lane;

namespace Cdo.Functional.Kernels;

/// <summary>
/// Characteristic functions on the n-th roots of unity, for n a power of two. MathNet's transform takes one
/// sequence at a time and may start threads of its own; this one takes eight.
/// </summary>
internal static class FourierKernel
{
    public static (double Sin, double Cos)[] Roots(int n, WorkBatch tab)
    {
        var roots = new (double, double)[n];
        for (var k = 0; k < n; k++, tab.Add(30))
            roots[k] = double.SinCosPi(2.0 * k / n);
        return roots;
    }

    /// <summary>Multiplies by (1 + sum over taps of probability x (e^(iu step) - 1))^count at each frequency given, where roots[k] is e^(2 pi i k / n).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddNames(
        Span<ComplexLanes> function,
        ReadOnlySpan<(double Sin, double Cos)> roots,
        ReadOnlySpan<ConditionalLossStep> taps,
        int count
    )
    {
        for (var k = 0; k < function.Length; k++)
        {
            var factor = new ComplexLanes(Lanes.One, default);
            foreach (var (step, probability) in taps)
            {
                var (sin, cos) = roots[(int)(((long)k * step) & (roots.Length - 1))];
                factor = new(
                    MultiplyAdd(probability, Broadcast(cos - 1), factor.Real),
                    MultiplyAdd(probability, Broadcast(sin), factor.Imaginary)
                );
            }

            for (var power = count; power > 0; power >>= 1, factor *= factor)
            {
                if ((power & 1) == 1)
                    function[k] *= factor;
            }
        }
    }

    /// <summary>From the function at frequencies 0 to n / 2, leaves n times each probability in the real parts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Invert(Span<ComplexLanes> function, ReadOnlySpan<(double Sin, double Cos)> roots, WorkBatch tab)
    {
        var n = function.Length;
        for (var k = 1; k < n / 2; k++)
            function[n - k] = new(function[k].Real, -function[k].Imaginary);
        for (int i = 1, reversed = 0; i < n; i++, tab.Add(5))
        {
            for (var bit = n >> 1; ((reversed ^= bit) & bit) == 0; )
                bit >>= 1;
            if (i < reversed)
                (function[i], function[reversed]) = (function[reversed], function[i]);
        }

        for (var half = 1; half < n; half *= 2)
        {
            tab.Add(3 * n);
            for (var start = 0; start < n; start += 2 * half)
            {
                for (var k = 0; k < half; k++)
                {
                    var (sin, cos) = roots[k * (n / half / 2)];
                    ComplexLanes a = function[start + k],
                        b = function[start + half + k] * new ComplexLanes(Broadcast(cos), Broadcast(-sin));
                    function[start + k] = new(a.Real + b.Real, a.Imaginary + b.Imaginary);
                    function[start + half + k] = new(a.Real - b.Real, a.Imaginary - b.Imaginary);
                }
            }
        }
    }
}
