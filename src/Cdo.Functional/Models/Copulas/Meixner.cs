using Cdo.Functional.Numerics;
using Cdo.Functional.Products;

namespace Cdo.Functional.Models;

/// <summary>
/// A one-factor copula whose common and idiosyncratic factors have one standardised Meixner law: Nimmanunta (2006),
/// section 3.2.4.
/// </summary>
/// <param name="Correlation">From 0 to 1 inclusive.</param>
/// <param name="Alpha">The weight of the tails.</param>
/// <param name="Beta">The skew, between -pi and pi.</param>
public sealed record Meixner(double Correlation, double Alpha, double Beta) : Copula
{
    /// <summary>Exact by default.</summary>
    public MeixnerThreshold Threshold { get; init; }

    internal override double? CommonLoading => Math.Sqrt(Correlation);

    internal override void Validate(Check check)
    {
        check.Within("correlation", Correlation, Interval.Unit);
        new MeixnerLaw(Alpha, Beta).Validate(check);
        check.Defined("threshold", Threshold);
    }

    internal override ModelParameter[] Parameters() =>
        [
            ModelParameter.Correlation(Correlation, value => this with { Correlation = value }),
            ModelParameter.Geometric("alpha", Alpha, low: 0.05, high: 20, value => this with { Alpha = value }),
            ModelParameter.Linear("beta", Beta, low: -2.9, high: 2.9, value => this with { Beta = value }),
        ];

    internal override Fin<FactorModel> CreateFactorModel(Pool pool, WorkMeter meter) =>
        TabulateFactors(pool, meter)
            .Map<FactorModel>(factors =>
                Threshold == MeixnerThreshold.Exact
                    ? new GeneralFactorModel(factors, meter)
                    : new PublishedMeixnerFactorModel(factors, meter)
            );

    internal override SamplerFactory CreateSamplers(Pool pool, double horizon, WorkMeter meter) =>
        () =>
            from factors in TabulateFactors(pool, meter)
            from simulated in SimulatedPool.Create(pool, horizon)
            select Threshold == MeixnerThreshold.Exact
                ? OneFactorSampler.CreateGeneral(simulated, factors, meter)
                : OneFactorSampler.CreatePublishedMeixner(simulated, factors, meter);

    private Fin<LatentFactors> TabulateFactors(Pool pool, WorkMeter meter) =>
        from distribution in new MeixnerLaw(Alpha, Beta).Resolve("model", meter)
        select LatentFactors.Create(FactorLoading.ForRows(pool, Correlation), distribution, distribution);
}
