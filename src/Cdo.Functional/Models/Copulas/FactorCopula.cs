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
    internal override void Validate(Check check)
    {
        check.Within("correlation", Correlation, Interval.Unit);
        check.Part("common", Common).Part("idiosyncratic", Idiosyncratic);
    }

    internal override ModelParameter[] Parameters() =>
        [ModelParameter.Correlation(Correlation, value => this with { Correlation = value })];

    internal override Func<DefaultSampler> CreateSamplers(Pool pool, double horizon) =>
        GeneralFactorModel.Samplers(this, pool, horizon);

    internal override FactorModel CreateFactorModel(Pool pool)
    {
        var common = Common.Resolve("model.common", pool.Meter).OrAbort();
        var own = Idiosyncratic == Common ? common : Idiosyncratic.Resolve("model.idiosyncratic", pool.Meter).OrAbort();
        return new GeneralFactorModel(LoadedFactorModel.Loadings(pool, Correlation), common, _ => own, pool.Meter);
    }

    internal override double? CommonLoading => Math.Sqrt(Correlation);
}
