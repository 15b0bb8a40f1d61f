using System.Runtime.CompilerServices;
using Cdo.Functional.Kernels;

namespace Cdo.Functional.Models;

/// <summary>
/// Paths of a basic affine process on equal steps. Jumps are exact. The diffusion takes Andersen's
/// quadratic-exponential step, which matches its mean and variance and is never negative.
/// </summary>
/// <param name="process">The process, which starts at its long-run mean.</param>
/// <param name="step">The length of a step, in years.</param>
/// <param name="steps">Their number.</param>
internal sealed class AffinePath(AffineProcess process, double step, int steps)
{
    /// <summary>A path uses this many channels: one for the diffusion, and the next for jumps.</summary>
    public const int Channels = 2;

    /// <summary>At a smaller ratio of variance to squared mean, a step ends at its mean.</summary>
    private const double NegligibleVarianceRatio = 1e-14;

    /// <summary>The quadratic step can match a ratio of up to 2, and the exponential step one from 1.</summary>
    private const double SwitchingVarianceRatio = 1.5;

    private readonly double[] normals = new double[steps];

    /// <summary>The level of the last path at the end of each step.</summary>
    public double[] Levels { get; } = new double[steps];

    /// <summary>
    /// Draws a path, and adds its integral up to the end of each step to <paramref name="integrals"/>.
    /// </summary>
    public void AddIntegrals(RandomStream stream, int channel, Span<double> integrals)
    {
        var (kappa, theta, sigma, jumpRate, jumpMean) = process;
        var decay = Math.Exp(-kappa * step);
        var decayIntegral = (1 - decay) / kappa;
        stream.FillNormals(channel, normals);

        // Jump j takes its waiting time from index 2j of its channel, and its size from the next.
        var jumpChannel = channel + 1;
        var jump = 0;
        var jumpTime = jumpRate > 0 ? -Math.Log(stream.Uniform(jumpChannel, 0)) / jumpRate : double.PositiveInfinity;

        var level = process.Mean;
        var integral = 0.0;
        for (var k = 0; k < integrals.Length; k++)
        {
            var mean = theta + ((level - theta) * decay);
            var variance = sigma * sigma * decayIntegral * ((level * decay) + (theta * (1 - decay) / 2));
            var next = DrawDiffusion(mean, variance / (mean * mean), stream, channel, k);

            // The integral of the mean path, and half a step of the surprise at its end.
            integral += (theta * step) + ((level - theta) * decayIntegral) + ((next - mean) * step / 2);

            var end = (k + 1) * step;
            while (jumpTime <= end)
            {
                var size = -jumpMean * Math.Log(stream.Uniform(jumpChannel, (2 * jump) + 1));
                var shareLeft = Math.Exp(-kappa * (end - jumpTime));
                next += size * shareLeft;
                integral += size * (1 - shareLeft) / kappa;
                jump++;
                jumpTime -= Math.Log(stream.Uniform(jumpChannel, 2 * jump)) / jumpRate;
            }

            level = next;
            Levels[k] = level;
            integrals[k] += integral;
        }
    }

    /// <summary>mean (b + Z)^2 / (1 + b^2), where b^2 = 2 / psi - 1 + sqrt(2 / psi (2 / psi - 1)).</summary>
    private static double DrawQuadratic(double mean, double psi, double normal)
    {
        var bSquared = (2 / psi) - 1 + Math.Sqrt(2 / psi * ((2 / psi) - 1));
        var root = Math.Sqrt(bSquared) + normal;
        return mean / (1 + bSquared) * root * root;
    }

    /// <summary>With probability q = 2 / (psi + 1), an exponential variable of mean / q. Otherwise zero.</summary>
    private static double DrawExponential(double mean, double psi, double uniform)
    {
        var q = 2 / (psi + 1);
        var tail = 1 - uniform;
        return tail < q ? mean / q * Math.Log(q / tail) : 0;
    }

    /// <summary>The level at the end of step k, before jumps. psi is its variance over its squared mean.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double DrawDiffusion(double mean, double psi, RandomStream stream, int channel, int k)
    {
        // A mean of zero makes psi NaN, which also ends here.
        if (!(psi > NegligibleVarianceRatio))
            return mean;

        return psi <= SwitchingVarianceRatio
            ? DrawQuadratic(mean, psi, normals[k])
            : DrawExponential(mean, psi, stream.Uniform(channel, k));
    }
}
