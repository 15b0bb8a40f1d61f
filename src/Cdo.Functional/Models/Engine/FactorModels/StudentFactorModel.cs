using Cdo.Functional.Numerics;

namespace Cdo.Functional.Models;

/// <summary>p(M, S) = Phi((S t^-1(P) - a M) / sqrt(1 - a^2)), with one strand in M for each node of S.</summary>
internal sealed class StudentFactorModel(double[] loadings, double degrees, WorkMeter meter)
    : LoadedFactorModel(loadings)
{
    private readonly QuantileTable quantiles = StudentScale.Law(degrees, meter);
    private readonly Thresholds thresholds = Thresholds.For(loadings, StandardNormal.Distribution);
    private readonly (double Value, double Slope)[] scaled = new (double, double)[loadings.Length];
    private (QuadratureSettings For, (double Scale, double Weight)[] Nodes) mixing = (default, []);

    protected override IEnumerable<FactorScenarios> Scenarios(double[] marginals, QuadratureSettings sampling)
    {
        for (var i = 0; i < marginals.Length; i++)
        {
            var (threshold, slope) = quantiles.At(marginals[i]);
            var inverse = 1 / Thresholds.OwnWeight(Loading[i]);
            scaled[i] = (threshold * inverse, slope * inverse);
        }

        if (mixing.For != sampling)
            mixing = (sampling, Mixing(sampling));
        for (var node = 0; node < mixing.Nodes.Length; node++)
        {
            var (scale, weight) = mixing.Nodes[node];
            for (var i = 0; i < scaled.Length; i++)
                thresholds.Offsets[i] = scale * scaled[i].Value;
            for (var i = 0; sampling.WithSlopes && i < scaled.Length; i++)
                thresholds.OffsetSlopes[i] = scale * scaled[i].Slope;

            // A strand of little weight may be integrated more roughly, as the error falls with exp(-density^2).
            var ease = Math.Sqrt(Math.Clamp(1 - (2 * Math.Log(300 * weight) / Math.Log(sampling.Tail)), 0.25, 1));
            var inner = sampling with
            {
                Tail = sampling.Tail / Math.Min(1, mixing.Nodes.Length * weight / 2),
                Density = 1.2 * sampling.Density * ease,
            };
            yield return new ThresholdScenarios(thresholds, thresholds.NormalRule(inner))
            {
                Mass = weight,
                OuterNode = node,
            };
        }
    }

    /// <summary>
    /// The trapezoid rule in y, where y^2 = nu (S^2 - 1 - 2 ln S). The density of y is the normal's times a slowly
    /// changing factor at any nu, and needs no inverse gamma function.
    /// </summary>
    private (double Scale, double Weight)[] Mixing(QuadratureSettings sampling)
    {
        // Integrating over M smooths a payoff by the loading. What is left must be resolved in S.
        var loading = Loading.Min();
        var smoothing = Math.Sqrt(
            (loading * loading) + ((1 - (loading * loading)) * Math.Min(0.5, 1.6 / sampling.Names))
        );
        var sharpness = ((1.35 / Math.Sqrt(degrees)) + (2.7 / degrees)) / smoothing;
        var step = 1 / (sampling.Density * Math.Sqrt(1.4 + (0.45 * sharpness * sharpness)));
        var half = (int)Math.Ceiling(StandardNormal.Distribution.Window(sampling.Tail).High / step);

        var nodes = Enumerable
            .Range(-half, 2 * half)
            .Select(j =>
            {
                sampling.Meter.Spend(1500);
                var y = (j + 0.5) * step;
                double Gap(double u) => (Math.Sign(u) * Math.Sqrt(degrees * Excess(2 * u))) - y;
                var logScale = Roots.FindOfIncreasing(
                    Gap,
                    0,
                    Math.Abs(y) / Math.Sqrt(2 * degrees),
                    1e-15 / Math.Sqrt(degrees)
                );
                return (
                    Scale: Math.Exp(logScale),
                    Weight: Math.Exp(-y * y / 2) * y / SpecialFunction.ExpM1(2 * logScale)
                );
            })
            .ToArray();
        var total = nodes.Sum(node => node.Weight);
        return Array.ConvertAll(nodes, node => (node.Scale, node.Weight / total));
    }

    /// <summary>e^x - 1 - x.</summary>
    private static double Excess(double x) =>
        Math.Abs(x) < 1e-3 ? x * x / 2 * (1 + (x / 3 * (1 + (x / 4 * (1 + (x / 5)))))) : SpecialFunction.ExpM1(x) - x;
}
