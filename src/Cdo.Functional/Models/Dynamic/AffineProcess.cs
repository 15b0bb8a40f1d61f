using System.Numerics;
using Cdo.Functional.Kernels;

namespace Cdo.Functional.Models;

/// <summary>A basic affine process that starts at its long-run mean: Duffie and Gârleanu (2001), eq. 3.</summary>
internal readonly record struct AffineProcess(
    double Kappa,
    double Theta,
    double Sigma,
    double JumpRate,
    double JumpMean
)
{
    public double Mean => Theta + (JumpRate * JumpMean / Kappa);

    /// <summary>A part of the process. Independent parts add up to the whole (their proposition 1).</summary>
    public AffineProcess Share(double share) => this with { Theta = share * Theta, JumpRate = share * JumpRate };

    /// <summary>-ln E[exp(-integral)].</summary>
    public double IntegratedHazard(double years) => -LogTransform(years, -1).Real;

    /// <summary>ln E[exp(q x the integral to t)] = alpha + beta x the start: their appendix B, rearranged so that sigma may be zero.</summary>
    public Complex LogTransform(double years, Complex q)
    {
        var (gamma, span) = Decay(years, q);

        // The integral over time of 2 q E / (2 + c E). With c = kappa - gamma, that integrand is beta.
        Complex Integral(Complex c) =>
            c * span / 2 is var z
                ? 2
                    * q
                    * (
                        years
                        - (
                            span
                            * (
                                z.Magnitude < 1e-4
                                    ? 1 - (z * (0.5 - (z * ((1.0 / 3) - (z / 4)))))
                                    : Complex.Log(1 + z) / z
                            )
                        )
                    )
                    / (c + (2 * gamma))
                : 0;
        var jumps = JumpRate * JumpMean > 0 ? JumpRate * JumpMean * Integral(Kappa - gamma - (2 * JumpMean * q)) : 0;
        return (Kappa * Theta * Integral(Kappa - gamma)) + jumps + (Beta(years, q) * Mean);
    }

    /// <summary>From an intensity x, survival over these years is exp(alpha + beta x): their eq. 5.</summary>
    public (double Alpha, double Beta) Survival(double years) =>
        Beta(years, -1).Real is var beta ? (-IntegratedHazard(years) - (beta * Mean), beta) : default;

    /// <summary>A value that the integral exceeds with at most this probability, by Chernoff's bound.</summary>
    public double Ceiling(double years, double tail)
    {
        var (best, before) = (double.MaxValue, 0.0);
        for (
            var q = 1e-4;
            q < 1e9 && Beta(years, q).Real is var beta && beta > before && (JumpRate == 0 || beta * JumpMean < 0.97);
            (q, before) = (q * 1.17, beta)
        )
            best = Math.Min(
                best,
                (LogTransform(years, q).Real - Math.Log(tail)) / q is var bound && bound > Mean * years ? bound : best
            );
        return best;
    }

    /// <summary>
    /// Adds the integral of one path at the end of each equal step, and gives its level there. Jumps are exact. The diffusion takes Andersen's
    /// quadratic-exponential step, which matches its mean and variance and is never negative.
    /// </summary>
    public void AddPath(
        RandomStream stream,
        int channel,
        double step,
        Span<double> normals,
        Span<double> integrals,
        Span<double> levels
    )
    {
        var decay = Math.Exp(-Kappa * step);
        var (span, level, total, jumps) = ((1 - decay) / Kappa, Mean, 0.0, 0);
        var nextJump = JumpRate > 0 ? -Math.Log(stream.Uniform(channel + 1, 0)) / JumpRate : double.PositiveInfinity;
        stream.Normals(channel, normals);
        for (var k = 0; k < integrals.Length; k++)
        {
            var mean = Theta + ((level - Theta) * decay);
            var ratio = Sigma * Sigma * span * ((level * decay) + (Theta * (1 - decay) / 2)) / (mean * mean);
            var next =
                !(ratio > 1e-14) ? mean
                : ratio <= 1.5 ? Quadratic(mean, ratio, normals[k])
                : Exponential(mean, ratio, stream.Uniform(channel, k));
            total += (Theta * step) + ((level - Theta) * span) + ((next - mean) * step / 2);
            for (
                ;
                nextJump <= (k + 1) * step;
                nextJump -= Math.Log(stream.Uniform(channel + 1, 2 * ++jumps)) / JumpRate
            )
            {
                var (size, left) = (
                    -JumpMean * Math.Log(stream.Uniform(channel + 1, (2 * jumps) + 1)),
                    Math.Exp(-Kappa * (((k + 1) * step) - nextJump))
                );
                (next, total) = (next + (size * left), total + (size * (1 - left) / Kappa));
            }

            level = levels[k] = next;
            integrals[k] += total;
        }
    }

    private static double Quadratic(double mean, double ratio, double normal)
    {
        var square = (2 / ratio) - 1 + Math.Sqrt(2 / ratio * ((2 / ratio) - 1));
        var root = Math.Sqrt(square) + normal;
        return mean / (1 + square) * root * root;
    }

    private static double Exponential(double mean, double ratio, double uniform) =>
        2 / (ratio + 1) is var positive && 1 - uniform < positive
            ? mean / positive * Math.Log(positive / (1 - uniform))
            : 0;

    private Complex Beta(double years, Complex q) =>
        Decay(years, q) is var (gamma, span) ? 2 * q * span / (2 + ((Kappa - gamma) * span)) : 0;

    /// <summary>gamma = sqrt(kappa^2 - 2 sigma^2 q), and E = (1 - e^(-gamma t)) / gamma.</summary>
    private (Complex Gamma, Complex Span) Decay(double years, Complex q)
    {
        var gamma = Complex.Sqrt((Kappa * Kappa) - (2 * Sigma * Sigma * q));
        var x = gamma * years;
        return (
            gamma,
            x.Magnitude < 1e-3 ? years * (1 - (x / 2 * (1 - (x / 3 * (1 - (x / 4)))))) : (1 - Complex.Exp(-x)) / gamma
        );
    }
}
