using Cdo.Functional.Products;

namespace Cdo.Functional.Models;

/// <summary>
/// The Student t copula: Gaussian latent variables, all divided by one variable S with nu S^2 chi-squared.
/// It has two factors, and names depend on one another even at zero correlation: Laurent and Gregory (2004).
/// </summary>
/// <param name="Correlation">From 0 to 1 inclusive.</param>
/// <param name="DegreesOfFreedom">nu, at least 1.</param>
public sealed record StudentCopula(double Correlation, double DegreesOfFreedom) : Copula
{
    internal static Interval DegreesRange => new(1, 1e9);

    internal override double? CommonLoading => Math.Sqrt(Correlation);

    /// <summary>
    /// Kendall's tau between two default times: 2 asin(correlation) / pi, as for any elliptical copula.
    /// </summary>
    public Fin<double> KendallsTau() =>
        new Check().Part("model", this).Then(() => 2 * Math.Asin(Correlation) / Math.PI);

    internal override void Validate(Check check)
    {
        check.Within("correlation", Correlation, Interval.Unit);
        check.Within("degreesOfFreedom", DegreesOfFreedom, DegreesRange);
    }

    internal override ModelParameter[] Parameters()
    {
        Copula WithDegrees(double degrees) => this with { DegreesOfFreedom = degrees };

        return
        [
            ModelParameter.Correlation(Correlation, value => this with { Correlation = value }),
            ModelParameter.Geometric("degreesOfFreedom", DegreesOfFreedom, low: 1, high: 200, WithDegrees),
        ];
    }

    internal override Fin<FactorModel> CreateFactorModel(Pool pool, WorkMeter meter)
    {
        var loadings = FactorLoading.ForRows(pool, Correlation);
        return StudentScale
            .TabulateLatentQuantiles(DegreesOfFreedom, meter)
            .Map<FactorModel>(quantiles => new StudentFactorModel(loadings, DegreesOfFreedom, quantiles));
    }

    internal override SamplerFactory CreateSamplers(Pool pool, double horizon, WorkMeter meter)
    {
        var loadings = FactorLoading.ForRows(pool, Correlation);
        return () =>
            from scale in StudentScale.Create(DegreesOfFreedom, meter)
            from simulated in SimulatedPool.Create(pool, horizon)
            select OneFactorSampler.CreateStudent(simulated, loadings, scale, meter);
    }
}
