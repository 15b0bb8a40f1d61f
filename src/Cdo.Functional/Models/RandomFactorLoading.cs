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

    internal override Parameter[] Parameters() =>
        [
            Parameter.Correlation(Correlation, value => this with { Correlation = value }),
            Parameter.Correlation(
                StressedCorrelation,
                value => this with { StressedCorrelation = value },
                "stressedCorrelation"
            ),
            Parameter.Linear("threshold", Threshold, -4, 2, value => this with { Threshold = value }),
        ];

    internal override Func<Sampler> Samplers(Pool pool, double horizon) =>
        () => ((TwoLoadings)Condition(pool)).Sampler(pool, horizon);

    internal override Conditioner Condition(Pool pool) =>
        new TwoLoadings(
            LoadingConditioner.Loadings(pool, Correlation),
            Math.Sqrt(StressedCorrelation),
            Threshold,
            pool.Meter
        );

    /// <summary>One strand on each side of the threshold, where the conditional probabilities jump.</summary>
    private sealed class TwoLoadings : Conditioner
    {
        private const double Far = 9;

        private readonly double[] loadings;
        private readonly double stressed;
        private readonly double split;
        private readonly (double OwnWeight, Quantiles Sum)[] rows;
        private readonly Thresholds thresholds;

        public TwoLoadings(double[] loadings, double stressed, double split, Meter meter)
        {
            (this.loadings, this.stressed, this.split) = (loadings, stressed, split);
            rows = ByLoading(loadings, loading => Latent(loading, meter));
            thresholds = new Thresholds(loadings.Length, StandardNormal.Law);
        }

        public override IEnumerable<Strand> Strands(double years, double[] marginals, Sampling sampling)
        {
            for (var i = 0; i < rows.Length; i++)
                thresholds.Set(i, rows[i].Sum.At(marginals[i]), rows[i].OwnWeight);

            var extent = Math.Max(Math.Abs(split) + 0.1, StandardNormal.Law.Window(sampling.Tail).High);
            foreach (var (low, high) in new[] { (-extent, split), (split, extent) })
            {
                for (var i = 0; i < rows.Length; i++)
                    thresholds.Gains[i] = (low < split ? stressed : loadings[i]) / rows[i].OwnWeight;
                yield return new ThresholdStrand(
                    thresholds,
                    PanelRule.Lay(
                        StandardNormal.Law,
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
                for (var name = 0; name < path.RowOf.Length; name++)
                    path.Shifts[name] = factor * (factor < split ? stressed : loadings[path.RowOf[name]]);
            }

            var sampler = new LatentSampler(pool, horizon, Common, [.. rows.Select(row => row.Sum)]);
            return sampler.WithWeights(name => rows[sampler.RowOf[name]].OwnWeight);
        }

        private (double, Quantiles) Latent(double calm, Meter meter)
        {
            meter.Spend(1000);

            // E[M^2; M < split] = Phi - split phi, and E[a(M) M] = (calm - stressed) phi.
            var (normal, density) = (StandardNormal.Law, StandardNormal.Density(split));
            var below = StandardNormal.Cdf(split) - (split * density);
            var rest =
                ((1 - (stressed * stressed)) * below)
                + ((1 - (calm * calm)) * (1 - below))
                + Math.Pow((calm - stressed) * density, 2);
            var own = Math.Max(Thresholds.LeastOwnWeight, Math.Sqrt(Math.Max(0, rest)));
            (double, double) Tails(double c)
            {
                var bad = Quantiles.Tails(normal, -Far, split, normal, c / own, stressed / own);
                var good = Quantiles.Tails(normal, split, Far, normal, c / own, calm / own);
                return (bad.Below + good.Below, bad.Above + good.Above);
            }

            return (own, new Quantiles(Tails, 0, 1, meter));
        }
    }
}
