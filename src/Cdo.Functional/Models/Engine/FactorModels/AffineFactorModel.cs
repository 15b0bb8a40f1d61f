using System.Numerics;
using System.Runtime.InteropServices;
using Cdo.Functional.Kernels;
using Cdo.Functional.Numerics;

namespace Cdo.Functional.Models;

/// <summary>
/// Given the integral I of the common intensity, a name whose survival probability is S survives with probability
/// S e^-I / E[e^-I]. The law of I comes from a filtered cosine series of its transform. That gives weights on equal
/// steps which integrate any smooth function well, even where the law has an atom; beside one, some weights are
/// slightly negative.
/// </summary>
/// <param name="common">The part of the intensity that all names share.</param>
internal sealed class AffineFactorModel(AffineProcess common) : FactorModel
{
    /// <summary>A smaller integrated hazard of the common part is rounding, and names are independent.</summary>
    private const double NegligibleHazard = 1e-14;

    // The range of I ends at this cushion plus a multiple of its mean, if not before. By then no name survives.
    private const double RangeCushion = 60;
    private const double RangeMeans = 3;

    // The step in I, which is tuned. It is a small part of a name's integrated hazard, and a share of the width over
    // which a payoff turns.
    private const double StepsInHazard = 50;
    private const double StepInTurns = 0.15;

    // The series has a term for each step. The cap bounds the time that a date can take.
    private const int LeastTerms = 256;
    private const int MostTerms = 1 << 15;

    // Term k of n is damped by exp(-strength (k / n)^order), which takes the last down to rounding. Without that, the
    // series would ring beside an atom.
    private const double FilterStrength = 36;
    private const double FilterOrder = 8;

    // The tuned terms of the error estimate: a multiple of what the weights miss of a known mean, and an allowance
    // that grows with the square of the step once the cap holds the terms back.
    private const double MissMultiple = 30;
    private const double ErrorAtMostTerms = 1e-7;

    public override IEnumerable<FactorScenarios> Scenarios(
        double years,
        double[] marginals,
        QuadratureSettings quadrature,
        WorkMeter meter
    )
    {
        // With H = -ln E[e^-I], a name's survival probability is multiplied by e^(H - I).
        var commonHazard = common.IntegratedHazard(years);
        if (!(commonHazard > NegligibleHazard))
            return [new IndependentScenarios(marginals)];

        // The range starts where the safest name could not default, which keeps the law clear of that end.
        var safestHazard = Math.Clamp(-SpecialFunction.LogP1(-marginals.Min()), commonHazard, commonHazard + 1);
        var low = commonHazard - safestHazard;
        var certainDefault = RangeCushion + (RangeMeans * common.Mean * years);
        var width = Math.Min(common.BoundIntegral(years, quadrature.Tail), certainDefault) - low;

        var termsWanted = quadrature.Density * width / ChooseStep(safestHazard, quadrature.EffectiveNames);
        var terms = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(termsWanted, LeastTerms, MostTerms));
        var weights = ComputeWeights(years, low, width, terms, meter);

        var exponentAtLow = commonHazard - low;
        var step = width / terms;
        var firstExponent = exponentAtLow - width + (step / 2);
        var error = EstimateError(weights, exponentAtLow, width, termsWanted);
        return [new AffineScenarios(marginals, weights, firstExponent, step) { Error = error }];
    }

    /// <summary>The share of n names that default has a standard deviation of about sqrt(hazard / n).</summary>
    private static double ChooseStep(double integratedHazard, double names)
    {
        var payoffTurn = Math.Sqrt(Math.Min(1, integratedHazard) / names);
        return Math.Min(integratedHazard / StepsInHazard, StepInTurns * payoffTurn);
    }

    /// <summary>The multiplier e^(H - I) has a mean of exactly 1, which tests the weights.</summary>
    private static double EstimateError(double[] weights, double exponentAtLow, double width, double termsWanted)
    {
        var meanMultiplier = 0.0;
        for (var node = 0; node < weights.Length; node++)
        {
            var aboveLow = width * (1 - ((node + 0.5) / weights.Length));
            meanMultiplier += weights[node] * Math.Exp(exponentAtLow - aboveLow);
        }

        var truncation = termsWanted > MostTerms ? ErrorAtMostTerms * Math.Pow(termsWanted / MostTerms, 2) : 0;
        return (MissMultiple * Math.Abs(meanMultiplier - 1)) + truncation;
    }

    /// <summary>
    /// The weights of the midpoints of n equal steps, from the highest integral down. That of step j from the lowest
    /// is (2 / n) sum of a_k cos(pi k (j + 1/2) / n), with the first term halved.
    /// </summary>
    private double[] ComputeWeights(double years, double low, double width, int terms, WorkMeter meter)
    {
        // That sum is the real part of a Fourier transform of length 2n, on a_k e^(-i pi k / 2n). One lane is used.
        var work = new WorkBatch(meter);
        using var memory = new Scratch(4 * terms);
        var series = MemoryMarshal.Cast<Lanes, ComplexLanes>(memory.Span);
        for (var k = 0; k < terms; k++)
        {
            work.Add(WorkCost.AffineCosineTerm);
            var frequency = Math.PI * k / width;
            var damping = FilterStrength * Math.Pow((double)k / terms, FilterOrder);

            // a_k = Re E[exp(i frequency (I - low))], damped.
            var logTransform = common.LogTransform(years, new Complex(0, frequency));
            var coefficient = Complex.Exp(logTransform - new Complex(damping, frequency * low)).Real;
            var (sin, cos) = double.SinCosPi(0.5 * k / terms);
            series[k] = new ComplexLanes(Lane.Broadcast(coefficient * cos), Lane.Broadcast(-coefficient * sin));
        }

        FourierKernel.Invert(series, FourierKernel.ComputeRootsOfUnity(2 * terms, work), work);
        var weights = new double[terms];
        for (var j = 0; j < terms; j++)
            weights[terms - 1 - j] = series[j].Real[0] / terms;
        return weights;
    }
}
