using Cdo.Functional.Products;

namespace Cdo.Functional.Models;

/// <summary>
/// The one-factor Gaussian copula: name i defaults when a M + sqrt(1 - a^2) Z_i falls below its threshold, for
/// independent standard normal M and Z_i.
/// </summary>
/// <param name="Correlation">a^2, from 0 to 1 inclusive, for the names without a loading of their own.</param>
public sealed record Gaussian(double Correlation) : Copula
{
    internal override double? CommonLoading => Math.Sqrt(Correlation);

    internal override double? GaussianCorrelation => Correlation;

    /// <summary>Kendall's tau between two default times: 2 asin(correlation) / pi.</summary>
    public Fin<double> KendallsTau() =>
        new Check().Part("model", this).Then(() => 2 * Math.Asin(Correlation) / Math.PI);

    internal override void Validate(Check check) => check.Within("correlation", Correlation, Interval.Unit);

    internal override ModelParameter[] Parameters() =>
        [ModelParameter.Correlation(Correlation, value => this with { Correlation = value })];

    internal override Fin<FactorModel> CreateFactorModel(Pool pool, WorkMeter meter) =>
        new GaussianFactorModel(FactorLoading.ForRows(pool, Correlation));

    internal override SamplerFactory CreateSamplers(Pool pool, double horizon, WorkMeter meter)
    {
        var loadings = FactorLoading.ForRows(pool, Correlation);
        return SimulatedPool.CreateSamplers(pool, horizon, simulated =>
            OneFactorSampler.CreateGaussian(simulated, loadings, meter)
        );
    }
}
