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

    internal override double? CommonLoading => Math.Sqrt(Correlation);

    internal override void Validate(Check check)
    {
        check.Within("correlation", Correlation, Interval.Unit);
        check.Within("alternateCorrelation", AlternateCorrelation, Interval.Unit);
        check.Within("alternateProbability", AlternateProbability, Interval.Unit);
        check.Within("systemicProbability", SystemicProbability, Interval.Unit);
    }

    internal override ModelParameter[] Parameters()
    {
        Copula WithAlternateCorrelation(double value) => this with { AlternateCorrelation = value };
        Copula WithAlternateProbability(double value) => this with { AlternateProbability = value };
        Copula WithSystemicProbability(double value) => this with { SystemicProbability = value };

        return
        [
            ModelParameter.Correlation(Correlation, value => this with { Correlation = value }),
            ModelParameter.Correlation(AlternateCorrelation, WithAlternateCorrelation, "alternateCorrelation"),
            ModelParameter.Linear("alternateProbability", AlternateProbability, 0, 1, WithAlternateProbability),
            ModelParameter.Linear("systemicProbability", SystemicProbability, 0, 1, WithSystemicProbability),
        ];
    }

    internal override Fin<FactorModel> CreateFactorModel(Pool pool, WorkMeter meter) =>
        new StochasticCorrelationFactorModel(this, FactorLoading.ForRows(pool, Correlation));

    internal override SamplerFactory CreateSamplers(Pool pool, double horizon, WorkMeter meter) =>
        SimulatedPool.CreateSamplers(pool, horizon, simulated => new StochasticCorrelationSampler(
            simulated,
            this,
            meter
        ));
}
