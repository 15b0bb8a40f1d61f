using Cdo.Functional.Kernels;
using Cdo.Functional.Numerics;
using Cdo.Functional.Products;

namespace Cdo.Functional.Models;

/// <summary>
/// The stochastic correlation of Burtschell, Gregory and Laurent: a Gaussian copula in which each name, independently,
/// takes an alternate correlation with some probability, and in which all names may move as one.
/// </summary>
/// <param name="Correlation">The usual correlation, for the names without a loading of their own.</param>
public sealed record StochasticCorrelation(double Correlation) : Copula
{
    /// <summary>The correlation of a name in the alternate state. By default 0, where the name stands alone.</summary>
    public double AlternateCorrelation { get; init; }

    /// <summary>The probability that a name is in the alternate state.</summary>
    public double AlternateProbability { get; init; }

    /// <summary>The probability that instead every name has correlation 1.</summary>
    public double SystemicProbability { get; init; }

    internal override void Validate(Check check)
    {
        check.Within("correlation", Correlation, Interval.Unit);
        check.Within("alternateCorrelation", AlternateCorrelation, Interval.Unit);
        check.Within("alternateProbability", AlternateProbability, Interval.Unit);
        check.Within("systemicProbability", SystemicProbability, Interval.Unit);
    }

    internal override ModelParameter[] Parameters() =>
        [
            ModelParameter.Correlation(Correlation, value => this with { Correlation = value }),
            ModelParameter.Correlation(
                AlternateCorrelation,
                value => this with { AlternateCorrelation = value },
                "alternateCorrelation"
            ),
            ModelParameter.Linear("alternateProbability", AlternateProbability, 0, 1, value =>
                this with
                {
                    AlternateProbability = value,
                }
            ),
            ModelParameter.Linear("systemicProbability", SystemicProbability, 0, 1, value =>
                this with
                {
                    SystemicProbability = value,
                }
            ),
        ];

    internal override Func<DefaultSampler> CreateSamplers(Pool pool, double horizon) =>
        () =>
        {
            var (usual, alternate) = (LoadedFactorModel.Loadings(pool, Correlation), Math.Sqrt(AlternateCorrelation));
            void Common(LatentSampler path, RandomStream stream, double principal)
            {
                var (factor, systemic) = (
                    StandardNormal.Quantile(principal),
                    stream.Uniform(RandomChannel.Common, 0) < SystemicProbability
                );
                for (var name = 0; name < path.PoolRowOf.Length; name++)
                {
                    var loading =
                        systemic ? 1
                        : stream.Uniform(RandomChannel.State, name) < AlternateProbability ? alternate
                        : usual[path.PoolRowOf[name]];
                    (path.Shifts[name], path.Weights[name]) = (loading * factor, Thresholds.OwnWeight(loading));
                }
            }

            return new LatentSampler(pool, horizon, Common)
            {
                LeastWeight = Thresholds.OwnWeight(SystemicProbability > 0 ? 1 : Math.Max(alternate, usual.Max())),
            };
        };

    internal override FactorModel CreateFactorModel(Pool pool) =>
        new States(this, LoadedFactorModel.Loadings(pool, Correlation));

    /// <summary>Each row is conditioned twice, once in each state. The latent variable is standard normal in all of them.</summary>
    private sealed class States(StochasticCorrelation model, double[] loadings) : FactorModel
    {
        private readonly GaussianFactorModel both = new([
            .. loadings,
            .. loadings.Select(_ => Math.Sqrt(model.AlternateCorrelation)),
        ]);
        private readonly GaussianFactorModel systemic = new([.. loadings.Select(_ => 1.0)]);
        private readonly Lanes[] buffer = new Lanes[2 * loadings.Length];

        public override IEnumerable<FactorScenarios> Scenarios(
            double years,
            double[] marginals,
            QuadratureSettings sampling
        )
        {
            foreach (
                var strand in model.SystemicProbability < 1
                    ? both.Scenarios(years, [.. marginals, .. marginals], sampling)
                    : []
            )
                yield return new MixedStrand(strand, model.AlternateProbability, buffer)
                {
                    Mass = 1 - model.SystemicProbability,
                };
            foreach (var strand in model.SystemicProbability > 0 ? systemic.Scenarios(years, marginals, sampling) : [])
            {
                strand.Mass = model.SystemicProbability;
                yield return strand;
            }
        }
    }

    private sealed class MixedStrand(FactorScenarios both, double alternate, Lanes[] buffer)
        : FactorScenarios(both.Rule)
    {
        public override void FillProbabilities(Lanes x, Span<Lanes> probabilities)
        {
            both.FillProbabilities(x, buffer);
            Mix(probabilities);
        }

        public override void FillSlopes(Lanes x, Span<Lanes> slopes)
        {
            both.FillSlopes(x, buffer);
            Mix(slopes);
        }

        private void Mix(Span<Lanes> destination)
        {
            for (var i = 0; i < destination.Length; i++)
                destination[i] = ((1 - alternate) * buffer[i]) + (alternate * buffer[destination.Length + i]);
        }
    }

    internal override double? CommonLoading => Math.Sqrt(Correlation);
}
