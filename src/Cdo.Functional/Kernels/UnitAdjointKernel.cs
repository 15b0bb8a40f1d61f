using System.Runtime.CompilerServices;
using static Cdo.Functional.Kernels.Lane;

namespace Cdo.Functional.Kernels;

/// <summary>
/// The backward pass of <see cref="AdjointKernel"/> for names that each lose one unit, four at a time. A default then
/// lowers a put at K by the chance that the other names lose less than K. The suffix holds P(S &lt; y) at y + <see cref="Padding"/>.
/// </summary>
internal static class UnitAdjointKernel
{
    /// <summary>Zeros before the suffix, so that no read needs a test.</summary>
    public const int Padding = 5;

    /// <summary>Writes the slopes of up to four names, result[name x strikes + strike], then adds those names to the suffix.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Step(
        ReadOnlySpan<Lanes> p,
        ReadOnlySpan<Lanes> prefix,
        int low,
        Span<Lanes> suffix,
        ReadOnlySpan<double> strikes,
        Span<Lanes> result
    )
    {
        Lanes p0 = p[0],
            p1 = p.Length > 1 ? p[1] : default,
            p2 = p.Length > 2 ? p[2] : default,
            p3 = p.Length > 3 ? p[3] : default;
        var (a0, a1, a2) = RecursionKernel.Pair(p0, p1);
        var (b0, b1, b2) = RecursionKernel.Pair(p2, p3);
        for (var k = 0; k < strikes.Length; k++)
        {
            // u[m] is the chance that prefix and suffix together lose less than the bucket at or above the strike, less m.
            var top = (int)Math.Ceiling(strikes[k] - low);
            Lanes u0 = default,
                u1 = default,
                u2 = default,
                u3 = default,
                u4 = default;
            if (top > 0)
            {
                var window = suffix[..(top + Padding + 1)];
                Lanes f0 = window[^1],
                    f1 = window[^2],
                    f2 = window[^3],
                    f3 = window[^4];
                var next = top + Padding - 4;
                foreach (var probability in prefix[..Math.Min(prefix.Length, top)])
                {
                    var f4 = window[next--];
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

            // Back to the strike itself, then over the defaults of the other pair, then of the name's partner.
            var back = Broadcast(top - (strikes[k] - low));
            Lanes t0 = MultiplyAdd(back, u0 - u1, -u0),
                t1 = MultiplyAdd(back, u1 - u2, -u1),
                t2 = MultiplyAdd(back, u2 - u3, -u2),
                t3 = MultiplyAdd(back, u3 - u4, -u3);
            Lanes first = MultiplyAdd(b0, t0, MultiplyAdd(b1, t1, b2 * t2)),
                firstStep = MultiplyAdd(b0, t1, MultiplyAdd(b1, t2, b2 * t3)) - first;
            Lanes second = MultiplyAdd(a0, t0, MultiplyAdd(a1, t1, a2 * t2)),
                secondStep = MultiplyAdd(a0, t1, MultiplyAdd(a1, t2, a2 * t3)) - second;
            result[k] = MultiplyAdd(p1, firstStep, first);
            if (p.Length > 1)
                result[strikes.Length + k] = MultiplyAdd(p0, firstStep, first);
            if (p.Length > 2)
                result[(2 * strikes.Length) + k] = MultiplyAdd(p3, secondStep, second);
            if (p.Length > 3)
                result[(3 * strikes.Length) + k] = MultiplyAdd(p2, secondStep, second);
        }

        RecursionKernel.AddFour(suffix[(Padding + 1)..], (a0, a1, a2), (b0, b1, b2));
    }
}
