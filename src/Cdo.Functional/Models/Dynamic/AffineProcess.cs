using System.Numerics;

namespace Cdo.Functional.Models;

/// <summary>
/// A basic affine process, dX = kappa (theta - X) dt + sigma sqrt(X) dW + exponential jumps, that starts at its
/// long-run mean: Duffie and Gârleanu (2001), eq. 3.
/// </summary>
/// <remarks>
/// Its integral I up to time t has E[exp(q I)] = exp(alpha + beta X(0)). Their appendix B gives alpha and beta, and is
/// rearranged here so that sigma may be zero. With gamma = sqrt(kappa^2 - 2 sigma^2 q), D = (1 - e^(-gamma t)) / gamma
/// and B(c) = 2 q D / (2 + c D):
/// <code>
/// beta  = B(kappa - gamma)
/// alpha = kappa theta x the integral over time of B(kappa - gamma)
///       + jumpRate jumpMean x that of B(kappa - gamma - 2 jumpMean q)
/// </code>
/// </remarks>
internal readonly record struct AffineProcess(
    double Kappa,
    double Theta,
    double Sigma,
    double JumpRate,
    double JumpMean
)
{
    // Below these sizes, ln(1 + z) / z and (1 - e^-x) / x would lose digits, and their series are used.
    private const double LogSeriesLimit = 1e-4;
    private const double DecaySeriesLimit = 1e-3;

    // The values of q that Chernoff's bound tries. A finer ratio would tighten it little, at a transform for each.
    private const double FirstTrial = 1e-4;
    private const double LastTrial = 1e9;
    private const double TrialRatio = 1.17;

    /// <summary>The transform is infinite once beta jumpMean reaches 1, so trials stop just short.</summary>
    private const double GreatestJumpExponent = 0.97;

    /// <summary>The long-run mean.</summary>
    public double Mean => Theta + (JumpRate * JumpMean / Kappa);

    /// <summary>A part of the process. Independent parts add up to the whole (their proposition 1).</summary>
    public AffineProcess Share(double share) => this with { Theta = share * Theta, JumpRate = share * JumpRate };

    /// <summary>-ln E[exp(-I)].</summary>
    public double IntegratedHazard(double years) => -LogTransform(years, -1).Real;

    /// <summary>ln E[exp(q I)].</summary>
    public Complex LogTransform(double years, Complex q)
    {
        var terms = ComputeTerms(years, q);
        var fromDiffusion = Kappa * Theta * terms.IntegrateB(Kappa - terms.Gamma);
        var jumpDrift = JumpRate * JumpMean;
        var fromJumps = jumpDrift > 0 ? jumpDrift * terms.IntegrateB(Kappa - terms.Gamma - (2 * JumpMean * q)) : 0;
        var beta = terms.EvaluateB(Kappa - terms.Gamma);
        return fromDiffusion + fromJumps + (beta * Mean);
    }

    /// <summary>From an intensity x, survival over these years is exp(alpha + beta x): their eq. 5.</summary>
    public (double Alpha, double Beta) SurvivalCoefficients(double years)
    {
        var beta = ComputeBeta(years, -1);
        return (-IntegratedHazard(years) - (beta * Mean), beta);
    }

    /// <summary>
    /// A value that I exceeds with at most the probability <paramref name="tail"/>. By Chernoff's bound, any q above 0
    /// at which the transform is finite gives one: (ln E[exp(q I)] - ln tail) / q.
    /// </summary>
    public double BoundIntegral(double years, double tail)
    {
        var best = double.MaxValue;
        var previousBeta = 0.0;
        for (var q = FirstTrial; q < LastTrial; q *= TrialRatio)
        {
            // Beta rises with q up to a pole, beyond which the formula still gives numbers.
            var beta = ComputeBeta(years, q);
            var isFinite = beta > previousBeta && (JumpRate == 0 || beta * JumpMean < GreatestJumpExponent);
            if (!isFinite)
                break;

            // A true bound lies above the mean of I.
            var bound = (LogTransform(years, q).Real - Math.Log(tail)) / q;
            if (bound > Mean * years)
                best = Math.Min(best, bound);
            previousBeta = beta;
        }

        return best;
    }

    private double ComputeBeta(double years, double q)
    {
        var terms = ComputeTerms(years, q);
        return terms.EvaluateB(Kappa - terms.Gamma).Real;
    }

    private TransformTerms ComputeTerms(double years, Complex q)
    {
        var gamma = Complex.Sqrt((Kappa * Kappa) - (2 * Sigma * Sigma * q));
        var x = gamma * years;
        var decayIntegral =
            x.Magnitude < DecaySeriesLimit
                ? years * (1 - (x / 2 * (1 - (x / 3 * (1 - (x / 4))))))
                : (1 - Complex.Exp(-x)) / gamma;
        return new TransformTerms(years, q, gamma, decayIntegral);
    }

    /// <summary>The t, q, gamma and D of one transform.</summary>
    private readonly record struct TransformTerms(double Years, Complex Q, Complex Gamma, Complex D)
    {
        public Complex EvaluateB(Complex c) => 2 * Q * D / (2 + (c * D));

        /// <summary>
        /// The integral of B(c) over time: 2 q (t - D ln(1 + z) / z) / (c + 2 gamma), with z = c D / 2.
        /// </summary>
        public Complex IntegrateB(Complex c)
        {
            var z = c * D / 2;
            var logRatio =
                z.Magnitude < LogSeriesLimit ? 1 - (z * (0.5 - (z * ((1.0 / 3) - (z / 4))))) : Complex.Log(1 + z) / z;
            return 2 * Q * (Years - (D * logRatio)) / (c + (2 * Gamma));
        }
    }
}
