using Cdo.Functional.Kernels;

namespace Cdo.Functional.Numerics;

/// <summary>The trapezoid rule for a standard normal factor, from -Extent to Extent. It converges faster than any power of the step.</summary>
internal sealed record TrapezoidRule(double Extent, double Step) : QuadratureRule
{
    public override int Blocks => (int)(2 * Extent / Step / Lane.Width) + 1;

    public override (Lanes Nodes, Lanes Weights) Block(int index)
    {
        var nodes = Lane.MultiplyAdd(Lanes.Indices + Lane.Broadcast(index * Lane.Width), Lane.Broadcast(Step), -Extent);
        return (nodes, Step * NormalKernel.Density(nodes));
    }

    /// <summary>The error of a trapezoid sum, from its terms gathered by their index modulo 8, as vector lanes gather them.</summary>
    /// <remarks>
    /// By Poisson summation the error is twice the integrand's Fourier amplitude at frequency 2 pi / step.
    /// The eight sums give the amplitudes at 2/8, 3/8 and 4/8 of that frequency, and their decay is extended geometrically.
    /// Amplitudes are first multiplied by frequency, since a sharp step decays as 1 / frequency and never geometrically.
    /// </remarks>
    public static double Error(Lanes sums)
    {
        const double Root = 0.7071067811865476;
        static double Size(double a, double b) => Math.Sqrt((a * a) + (b * b));

        var even = sums.GetLower() + sums.GetUpper();
        var odd = sums.GetLower() - sums.GetUpper();
        var fourth = 2 * Math.Abs(even[0] - even[1] + even[2] - even[3]);
        var third = Math.Max(
            fourth,
            3 * Size(odd[0] + (Root * (odd[3] - odd[1])), odd[2] - (Root * (odd[1] + odd[3])))
        );
        var second = Math.Max(third, 2 * Size(even[0] - even[2], even[1] - even[3]));
        if (second == 0)
            return 0;

        double one = third / second,
            two = fourth / second;
        return Math.Max(third * one * one * one * one * one, fourth * two * two) / 2;
    }
}
