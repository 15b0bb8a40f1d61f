using Cdo.Functional.Kernels;

namespace Cdo.Functional.Numerics;

/// <summary>
/// The trapezoid rule for a standard normal factor, from -Extent to at least Extent: node j is j Step - Extent, and its
/// weight is Step phi(node). On a smooth integrand it converges faster than any power of the step.
/// </summary>
internal sealed record TrapezoidRule(double Extent, double Step) : QuadratureRule
{
    /// <summary>The sine and cosine of an eighth of a turn.</summary>
    private const double RootHalf = 0.7071067811865476;

    public override int BlockCount => (int)(2 * Extent / Step / Lane.Width) + 1;

    public override (Lanes Nodes, Lanes Weights) GetBlock(int index)
    {
        var nodeNumbers = Lanes.Indices + Lane.Broadcast(index * Lane.Width);
        var nodes = Lane.MultiplyAdd(nodeNumbers, Lane.Broadcast(Step), -Extent);
        return (nodes, Step * NormalKernel.Density(nodes));
    }

    /// <summary>
    /// An estimate of a trapezoid sum's error, from its terms gathered by index modulo 8, as vector lanes gather them.
    /// </summary>
    /// <remarks>
    /// By Poisson summation the error is twice the integrand's Fourier amplitude at frequency 2 pi / step. The discrete
    /// Fourier transform of the eight sums gives the amplitudes at 2, 3 and 4 eighths of that frequency, and their
    /// decay is extended geometrically to 8 eighths. Amplitudes are first multiplied by frequency, since a sharp step
    /// decays as 1 / frequency and never geometrically.
    /// </remarks>
    public static double EstimateError(Lanes sums)
    {
        // Even frequencies see the sum of the two halves, and odd ones their difference.
        var even = sums.GetLower() + sums.GetUpper();
        var odd = sums.GetLower() - sums.GetUpper();
        var amplitude2 = Modulus(even[0] - even[2], even[1] - even[3]);
        var amplitude3 = Modulus(odd[0] + (RootHalf * (odd[3] - odd[1])), odd[2] - (RootHalf * (odd[1] + odd[3])));

        // Frequencies 4 and -4 coincide, so the transform holds this amplitude twice.
        var twiceAmplitude4 = Math.Abs(even[0] - even[1] + even[2] - even[3]);

        // Each times its frequency, and raised if need be so that they never grow.
        var scaled4 = 2 * twiceAmplitude4;
        var scaled3 = Math.Max(scaled4, 3 * amplitude3);
        var scaled2 = Math.Max(scaled3, 2 * amplitude2);
        if (scaled2 == 0)
            return 0;

        var decayInOne = scaled3 / scaled2;
        var decayInTwo = scaled4 / scaled2;
        var scaled8From3 = scaled3 * decayInOne * decayInOne * decayInOne * decayInOne * decayInOne;
        var scaled8From4 = scaled4 * decayInTwo * decayInTwo;

        // Twice the amplitude would be a quarter of the scaled one, so a half leaves a margin of two.
        return Math.Max(scaled8From3, scaled8From4) / 2;
    }

    private static double Modulus(double real, double imaginary) => Math.Sqrt((real * real) + (imaginary * imaginary));
}
