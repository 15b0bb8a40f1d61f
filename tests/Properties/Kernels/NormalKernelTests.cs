using System.Runtime.Intrinsics;
using Cdo.Functional.Kernels;
using MathNet.Numerics.Distributions;

namespace Cdo.Properties;

/// <summary>The vector forms of the normal and elementary functions, against their scalar twins.</summary>
public class NormalKernelTests
{
    [Fact]
    public void Normal_functions_equal_their_twins()
    {
        for (var start = -12.0; start < 12; start += 0.0173)
        {
            var points = Lane.MultiplyAdd(Vector512<double>.Indices, Lane.Broadcast(0.002), start);

            // Arguments out to 228 either way, whose exponentials span some 200 orders of magnitude.
            var exponents = 19 * points;
            for (var lane = 0; lane < Lane.Width; lane++)
            {
                Near.Equal(Normal.CDF(0, 1, points[lane]), NormalKernel.Cdf(points)[lane], 1e-12);
                Near.Relative(Normal.PDF(0, 1, points[lane]), NormalKernel.Density(points)[lane], 2e-13);

                var exponential = Math.Exp(exponents[lane]);
                Near.Equal(exponents[lane], NormalKernel.Log(Lane.Broadcast(exponential))[lane], 1e-13);
                Near.Relative(exponential, NormalKernel.Exp(exponents)[lane], 2e-13);
            }

            // Higher up, a probability is too close to 1 for its rounding to give the point back.
            if (start is > -11 and < 3)
            {
                var probability = Lane.Broadcast(Normal.CDF(0, 1, start));
                Near.Equal(start, NormalKernel.Quantile(probability)[3], 1e-10);
            }
        }
    }

    [Fact]
    public void Default_probabilities_equal_their_twin()
    {
        double[] cumulativeHazards = [0, 1e-300, 1e-12, 1e-5, 0.00499, 0.00501, 0.3, 5, 40, 1e9, 0.1];
        double[] probabilities = [.. cumulativeHazards];

        NormalKernel.ConvertToDefaultProbabilities(probabilities);

        for (var i = 0; i < probabilities.Length; i++)
        {
            // 1 - exp(-H) = 2 t / (1 + t) with t = tanh(H / 2), which does not cancel at small H.
            var t = Math.Tanh(cumulativeHazards[i] / 2);
            Near.Relative(2 * t / (1 + t), probabilities[i], 1e-12);
        }
    }
}
