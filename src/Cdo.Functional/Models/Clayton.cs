using Cdo.Functional.Kernels;
using Cdo.Functional.Numerics;
using Cdo.Functional.Products;

namespace Cdo.Functional.Models;

/// <summary>The Clayton copula: p(V) = exp(V (1 - P^-theta)), for a gamma frailty V of shape 1 / theta. Laurent and Gregory (2004).</summary>
/// <param name="Theta">The dependence, from 0 for none.</param>
public sealed record Clayton(double Theta) : Copula
{
    /// <summary>Kendall's tau between two default times: theta / (theta + 2).</summary>
    public Fin<double> KendallsTau() => new Check().Part("model", this).Then(() => Theta / (Theta + 2));

    internal override void Validate(Check check) => check.Within("theta", Theta, new(0, 1e4));

    internal override void Validate(Check check, Portfolio portfolio, double horizon) => RefuseLoadings(check, portfolio);

    internal override Parameter[] Parameters(Pool pool, double horizon) =>
        [new("theta", Theta, u => 0.998 * u * u is var tau ? 2 * tau / (1 - tau) : 0, value => new Clayton(value))];

    internal override Conditioner Condition(Pool pool) => new ClaytonConditioner(pool.Rows.Length, Theta);

    /// <summary>In x = ln(theta V) this is a threshold model with a Gumbel link.</summary>
    private sealed class ClaytonConditioner(int rows, double theta) : Conditioner
    {
        private readonly Thresholds thresholds = new(rows, new Gumbel());
        private readonly LogGamma frailty = new(1 / theta);

        public override IEnumerable<Strand> Strands(double years, double[] marginals, Sampling sampling)
        {
            if (theta < 1e-14)
                return [new IndependentStrand(marginals)];

            for (var i = 0; i < rows; i++)
            {
                var p = Math.Clamp(marginals[i], 1e-30, 1 - 1.2e-16);
                var power = -theta * Math.Log(p);
                var rest = -Special.ExpM1(-power);
                thresholds.Gains[i] = 1;
                thresholds.Set(i, (Math.Log(theta / rest) - power, theta / (p * rest)), 1);
            }

            return [new ThresholdStrand(thresholds, thresholds.Panels(frailty, sampling))];
        }
    }

    private sealed class Gumbel : Law
    {
        public override Feature Shape => new(Centre: 0, Scale: 0.8, Growth: 0.5, Reach: 36);

        public override Lanes Cdf(Lanes x) => NormalKernel.Exp(-NormalKernel.Exp(-x));

        public override Lanes Density(Lanes x) => NormalKernel.Exp(-x - NormalKernel.Exp(Vector512.MinNative(-x, Lane.All(700))));

        public override (double Low, double High) Window(double tail) => (-Math.Log(-Math.Log(tail)), -Math.Log(tail));

        public override void Cdf(ReadOnlySpan<double> offsets, ReadOnlySpan<double> gains, Lanes x, Span<Lanes> destination) =>
            NormalKernel.GumbelCdf(offsets, gains, x, destination);
    }

    /// <summary>The law of ln(V / shape), for V gamma. Its density is proportional to exp(-shape (e^x - 1 - x)).</summary>
    private sealed class LogGamma(double shape) : DensityLaw
    {
        private readonly double peak = Math.Exp(Special.LogGammaPeak(shape));
        private (double Tail, double Low, double High) window;

        public override Feature Shape { get; } = new(Math.Max(0, -Math.Log(shape)), Math.Min(0.8, 1 / Math.Sqrt(shape)), Growth: shape > 3 ? 0.3 : 0.5);

        public override Lanes Density(Lanes x) => peak * NormalKernel.Exp(-shape * Excess(x));

        /// <summary>From Chernoff's bound: either tail beyond x is at most the density's exponential factor there.</summary>
        public override (double Low, double High) Window(double tail)
        {
            double Gap(double x) => (shape * Excess(Lane.All(x))[0]) + Math.Log(tail);
            if (window.Tail != tail)
                window = (tail, -Roots.OfIncreasing(x => Gap(-x), 0, Shape.Scale, 1e-3 * Shape.Scale), Roots.OfIncreasing(Gap, 0, Shape.Scale, 1e-3 * Shape.Scale));
            return (window.Low, window.High);
        }

        private static Lanes Excess(Lanes x)
        {
            var series = x * x * Lane.Fma(Lane.Fma(Lane.Fma(Lane.Fma(Lane.All(1.0 / 720), x, 1.0 / 120), x, 1.0 / 24), x, 1.0 / 6), x, 0.5);
            return Vector512.ConditionalSelect(Vector512.LessThan(Vector512.Abs(x), Lane.All(0.02)), series, NormalKernel.Exp(x) - Lanes.One - x);
        }
    }
}
