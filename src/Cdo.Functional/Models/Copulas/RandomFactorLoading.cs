using Cdo.Functional.Kernels;
using Cdo.Functional.Numerics;
using Cdo.Functional.Products;

namespace Cdo.Functional.Models;

/// <summary>
/// The random factor loadings of Andersen and Sidenius: the latent variable is a(M) M + v Z_i, where the loading
/// a(M) takes another value in bad states, and v gives the sum unit variance.
/// </summary>
/// <param name="Correlation">a^2 when the factor is at or above the threshold, for the names without a loading of their own.</param>
/// <param name="StressedCorrelation">a^2 when the factor is below the threshold.</param>
/// <param name="Threshold">The value of the standard normal factor at which the loading changes.</param>
public sealed record RandomFactorLoading(double Correlation, double StressedCorrelation, double Threshold) : Copula
{
    internal override void Validate(Check check)
    {
        check.Within("correlation", Correlation, Interval.Unit);
        check.Within("stressedCorrelation", StressedCorrelation, Interval.Unit);
        check.Within("threshold", Threshold, new(-6, 6));
    }

    internal override ModelParameter[] Parameters() =>
        [
            ModelParameter.Correlation(Correlation, value => this with { Correlation = value }),
            ModelParameter.Correlation(
                StressedCorrelation,
                value => this with { StressedCorrelation = value },
                "stressedCorrelation"
            ),
            ModelParameter.Linear("threshold", Threshold, -4, 2, value => this with { Threshold = value }),
        ];

    internal override Func<DefaultSampler> CreateSamplers(Pool pool, double horizon) =>
        () => ((TwoLoadings)CreateFactorModel(pool)).Sampler(pool, horizon);

    internal override FactorModel CreateFactorModel(Pool pool) =>
        new TwoLoadings(
            LoadedFactorModel.Loadings(pool, Correlation),
            Math.Sqrt(StressedCorrelation),
            Threshold,
            pool.Meter
        );

    /// <summary>One strand on each side of the threshold, where the conditional probabilities jump.</summary>
    private sealed class TwoLoadings : FactorModel
    {
        private const double Far = 9;

        private readonly double[] loadings;
        private readonly double stressed;
        private readonly double split;
        private readonly (double OwnWeight, QuantileTable Sum)[] rows;
        private readonly Thresholds thresholds;

        public TwoLoadings(double[] loadings, double stressed, double split, WorkMeter meter)
        {
            (this.loadings, this.stressed, this.split) = (loadings, stressed, split);
            rows = ByLoading(loadings, loading => Latent(loading, meter));
            thresholds = new Thresholds(loadings.Length, StandardNormal.Distribution);
        }

        public override IEnumerable<FactorScenarios> Scenarios(
            double years,
            double[] marginals,
            QuadratureSettings sampling
        )
        {
            for (var i = 0; i < rows.Length; i++)
                thresholds.Set(i, rows[i].Sum.At(marginals[i]), rows[i].OwnWeight);

            var extent = Math.Max(Math.Abs(split) + 0.1, StandardNormal.Distribution.Window(sampling.Tail).High);
            foreach (var (low, high) in new[] { (-extent, split), (split, extent) })
            {
                for (var i = 0; i < rows.Length; i++)
                    thresholds.Gains[i] = (low < split ? stressed : loadings[i]) / rows[i].OwnWeight;
                yield return new ThresholdScenarios(
                    thresholds,
                    PanelRule.Lay(
                        StandardNormal.Distribution,
                        low,
                        high,
                        thresholds.Features(sampling),
                        sampling.Density,
                        sampling.Meter
                    )
                );
            }
        }

        public LatentSampler Sampler(Pool pool, double horizon)
        {
            void Common(LatentSampler path, RandomStream stream, double principal)
            {
                var factor = StandardNormal.Quantile(principal);
                for (var name = 0; name < path.PoolRowOf.Length; name++)
                    path.Shifts[name] = factor * (factor < split ? stressed : loadings[path.PoolRowOf[name]]);
            }

            var sampler = new LatentSampler(pool, horizon, Common, [.. rows.Select(row => row.Sum)]);
            return sampler.WithWeights(name => rows[sampler.PoolRowOf[name]].OwnWeight);
        }

        private (double, QuantileTable) Latent(double calm, WorkMeter meter)
        {
            meter.Spend(1000);

            // E[M^2; M < split] = Phi - split phi, and E[a(M) M] = (calm - stressed) phi.
            var (normal, density) = (StandardNormal.Distribution, StandardNormal.Density(split));
            var below = StandardNormal.Cdf(split) - (split * density);
            var rest =
                ((1 - (stressed * stressed)) * below)
                + ((1 - (calm * calm)) * (1 - below))
                + Math.Pow((calm - stressed) * density, 2);
            var own = Math.Max(Thresholds.LeastOwnWeight, Math.Sqrt(Math.Max(0, rest)));
            (double, double) Tails(double c)
            {
                var bad = QuantileTable.Tails(normal, -Far, split, normal, c / own, stressed / own);
                var good = QuantileTable.Tails(normal, split, Far, normal, c / own, calm / own);
                return (bad.Below + good.Below, bad.Above + good.Above);
            }

            return (own, new QuantileTable(Tails, 0, 1, meter));
        }
    }

    internal override double? CommonLoading => Math.Sqrt(Correlation);
}
