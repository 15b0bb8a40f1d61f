using Cdo.Functional.Numerics;
using Cdo.Functional.Products;

namespace Cdo.Functional.Models;

/// <summary>
/// A one-factor copula on any two laws: name i defaults when a M + sqrt(1 - a^2) Z_i falls below its threshold.
/// The threshold comes from the true law of that sum, so each name keeps its default probability.
/// </summary>
/// <param name="Correlation">a^2, from 0 to 1 inclusive, for the names without a loading of their own.</param>
/// <param name="Common">The law of M.</param>
/// <param name="Idiosyncratic">The law of each Z_i.</param>
public sealed record FactorCopula(double Correlation, FactorLaw Common, FactorLaw Idiosyncratic) : Copula
{
    internal override double? CommonLoading => Math.Sqrt(Correlation);

    internal override void Validate(Check check)
    {
        check.Within("correlation", Correlation, Interval.Unit);
        check.Part("common", Common);
        check.Part("idiosyncratic", Idiosyncratic);
    }

    internal override ModelParameter[] Parameters() =>
        [ModelParameter.Correlation(Correlation, value => this with { Correlation = value })];

    internal override Fin<FactorModel> CreateFactorModel(Pool pool, WorkMeter meter) =>
        TabulateFactors(pool, meter).Map<FactorModel>(factors => new GeneralFactorModel(factors, meter));

    internal override SamplerFactory CreateSamplers(Pool pool, double horizon, WorkMeter meter) =>
        () =>
            from factors in TabulateFactors(pool, meter)
            from simulated in SimulatedPool.Create(pool, horizon)
            select OneFactorSampler.CreateGeneral(simulated, factors, meter);

    private Fin<LatentFactors> TabulateFactors(Pool pool, WorkMeter meter) =>
        from common in Common.Resolve("model.common", meter)
        from idiosyncratic in Idiosyncratic == Common ? common : Idiosyncratic.Resolve("model.idiosyncratic", meter)
        select LatentFactors.Create(FactorLoading.ForRows(pool, Correlation), common, idiosyncratic);
}
