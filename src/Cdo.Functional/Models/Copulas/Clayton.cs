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

    internal override void Validate(Check check, Portfolio portfolio, double horizon) =>
        RefuseLoadings(check, portfolio);

    internal override ModelParameter[] Parameters() =>
        [new("theta", Theta, u => 0.998 * u * u is var tau ? 2 * tau / (1 - tau) : 0, value => new Clayton(value))];

    internal override Func<DefaultSampler> CreateSamplers(Pool pool, double horizon) =>
        () =>
        {
            var frailty = Theta < 1e-14 ? null : new LogGamma(1 / Theta).Quantiles();
            IQuantiles[] All(double theta) => [.. Enumerable.Repeat(new Latent(theta), pool.Rows.Length)];
            return new LatentSampler(
                pool,
                horizon,
                (path, _, principal) => Array.Fill(path.Shifts, frailty?.At(principal).Value ?? 0),
                All(Theta),
                All(0)
            );
        };

    internal override FactorModel CreateFactorModel(Pool pool) => new ClaytonConditioner(pool.Rows.Length, Theta);

    /// <summary>In x = ln(theta V) this is a threshold model with a Gumbel link.</summary>
    private sealed class ClaytonConditioner(int rows, double theta) : FactorModel
    {
        private readonly Thresholds thresholds = new(rows, new Gumbel());
        private readonly Latent latent = new(theta);
        private readonly LogGamma frailty = new(1 / theta);

        public override IEnumerable<FactorScenarios> Scenarios(
            double years,
            double[] marginals,
            QuadratureSettings sampling
        )
        {
            if (theta < 1e-14)
                return [new IndependentScenarios(marginals)];

            for (var i = 0; i < rows; i++)
            {
                thresholds.Gains[i] = 1;
                thresholds.Set(i, latent.At(marginals[i]), 1);
            }

            return [new ThresholdScenarios(thresholds, thresholds.Panels(frailty, sampling))];
        }
    }

    private sealed class Gumbel : Distribution
    {
        public override SteepRegion SteepRegion => new(Centre: 0, Scale: 0.8, Growth: 0.5, Reach: 36);

        public override Lanes Cdf(Lanes x) => NormalKernel.Exp(-NormalKernel.Exp(-x));

        public override Lanes Density(Lanes x) =>
            NormalKernel.Exp(-x - NormalKernel.Exp(Vector512.MinNative(-x, Lane.Broadcast(700))));

        public override (double Low, double High) Window(double tail) => (-Math.Log(-Math.Log(tail)), -Math.Log(tail));

        public override void Cdf(
            ReadOnlySpan<double> offsets,
            ReadOnlySpan<double> gains,
            Lanes x,
            Span<Lanes> destination
        ) => NormalKernel.GumbelCdf(offsets, gains, x, destination);
    }

    /// <summary>The law of x plus Gumbel noise: P = (1 + theta e^-c)^(-1 / theta). At theta = 0 it is Gumbel's own.</summary>
    private sealed class Latent(double theta) : IQuantiles
    {
        public (double Value, double Slope) At(double probability)
        {
            var p = Math.Clamp(probability, 1e-30, 1 - 1.2e-16);
            var power = -theta * Math.Log(p);
            var rest = theta == 0 ? -Math.Log(p) : -SpecialFunction.ExpM1(-power) / theta;
            return (-Math.Log(rest) - power, 1 / (p * rest));
        }

        public double Cdf(double x) =>
            Math.Exp(
                theta == 0 ? -Math.Exp(-x)
                : x < -30 ? (x - Math.Log(theta + Math.Exp(x))) / theta
                : -SpecialFunction.LogP1(theta * Math.Exp(-x)) / theta
            );
    }
}
