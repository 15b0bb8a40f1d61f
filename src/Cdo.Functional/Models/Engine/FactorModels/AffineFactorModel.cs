using System.Numerics;
using System.Runtime.InteropServices;
using Cdo.Functional.Kernels;
using Cdo.Functional.Numerics;

namespace Cdo.Functional.Models;

/// <summary>
/// Given the integral I of the common intensity, a name survives with probability S e^-I / E[e^-I]. The law of I comes
/// from a filtered cosine series of its transform. That gives weights on equal steps which integrate any smooth function
/// well, even where the law has an atom; beside one, some weights are slightly negative.
/// </summary>
internal sealed class AffineFactorModel(AffineProcess common) : FactorModel
{
    private const int MostTerms = 1 << 15;

    public override IEnumerable<FactorScenarios> Scenarios(
        double years,
        double[] marginals,
        QuadratureSettings sampling
    )
    {
        var hazard = common.IntegratedHazard(years);
        if (!(hazard > 1e-14))
            return [new IndependentScenarios(marginals)];

        // The range starts where the safest name could not default, which keeps the law clear of that end.
        var total = Math.Clamp(-SpecialFunction.LogP1(-marginals.Min()), hazard, hazard + 1);
        var low = hazard - total;
        var width = Math.Min(common.Ceiling(years, sampling.Tail), 60 + (3 * common.Mean * years)) - low;
        var wanted =
            sampling.Density * width / Math.Min(total / 50, 0.15 * Math.Sqrt(Math.Min(1, total) / sampling.Names));
        var weights = Weights(
            years,
            low,
            width,
            (int)BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(wanted, 256, MostTerms)),
            new(sampling.Meter)
        );

        var strand = new CosineStrand(
            marginals,
            weights,
            hazard - low - width + (width / weights.Length / 2),
            width / weights.Length
        );
        var miss = Math.Abs(
            weights
                .Select(
                    (weight, node) => weight * Math.Exp(hazard - low - (width * (1 - ((node + 0.5) / weights.Length))))
                )
                .Sum() - 1
        );
        strand.Error = (30 * miss) + (wanted > MostTerms ? 1e-7 * Math.Pow(wanted / MostTerms, 2) : 0);
        return [strand];
    }

    /// <summary>The weights of the midpoints of equal steps, from the highest integral down.</summary>
    private double[] Weights(double years, double low, double width, int terms, WorkBatch tab)
    {
        // The sum of a_k cos(pi k (j + 1/2) / terms) is the real part of a transform of twice the length. One lane is used.
        using var memory = new Scratch(4 * terms);
        var series = MemoryMarshal.Cast<Lanes, ComplexLanes>(memory.Span);
        for (var k = 0; k < terms; k++)
        {
            tab.Add(400);
            var frequency = Math.PI * k / width;
            var coefficient = Complex
                .Exp(
                    common.LogTransform(years, new(0, frequency))
                        - new Complex(36 * Math.Pow((double)k / terms, 8), frequency * low)
                )
                .Real;
            var (sin, cos) = double.SinCosPi(0.5 * k / terms);
            series[k] = new(Lane.Broadcast(coefficient * cos), Lane.Broadcast(-coefficient * sin));
        }

        FourierKernel.Invert(series, FourierKernel.Roots(2 * terms, tab), tab);
        var weights = new double[terms];
        for (var j = 0; j < terms; j++)
            weights[^(j + 1)] = series[j].Real[0] / terms;
        return weights;
    }

    /// <summary>At node j, survival is the marginal's times exp(first + j step).</summary>
    private sealed class CosineStrand(double[] marginals, double[] weights, double first, double step)
        : FactorScenarios(new PointRule(weights))
    {
        public override void FillProbabilities(Lanes x, Span<Lanes> probabilities)
        {
            var factor = Factor(x);
            for (var i = 0; i < marginals.Length; i++)
                probabilities[i] = Lane.Clamp(Lane.MultiplyAdd(factor, Lane.Broadcast(marginals[i] - 1), 1), 0, 1);
        }

        public override void FillSlopes(Lanes x, Span<Lanes> slopes) => slopes.Fill(Factor(x));

        private Lanes Factor(Lanes x) => NormalKernel.Exp(Lane.MultiplyAdd(x, Lane.Broadcast(step), first));
    }
}
