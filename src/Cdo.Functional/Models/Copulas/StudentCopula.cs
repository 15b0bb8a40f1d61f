using Cdo.Functional.Numerics;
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
    /// <summary>Kendall's tau between two default times: 2 asin(correlation) / pi, as for any elliptical copula.</summary>
    public Fin<double> KendallsTau() =>
        new Check().Part("model", this).Then(() => 2 * Math.Asin(Correlation) / Math.PI);

    internal override void Validate(Check check)
    {
        check.Within("correlation", Correlation, Interval.Unit);
        check.Within("degreesOfFreedom", DegreesOfFreedom, new(1, 1e9));
    }

    internal override ModelParameter[] Parameters() =>
        [
            ModelParameter.Correlation(Correlation, value => this with { Correlation = value }),
            ModelParameter.Geometric("degreesOfFreedom", DegreesOfFreedom, 1, 200, value =>
                this with
                {
                    DegreesOfFreedom = value,
                }
            ),
        ];

    internal override Func<DefaultSampler> CreateSamplers(Pool pool, double horizon) =>
        () =>
        {
            var student = new StudentScale(DegreesOfFreedom);
            return LatentSampler.OneFactor(
                pool,
                horizon,
                LoadedFactorModel.Loadings(pool, Correlation),
                (stream, principal) => (StandardNormal.Quantile(principal), student.Draw(stream)),
                student.Laws(pool)
            );
        };

    internal override FactorModel CreateFactorModel(Pool pool) =>
        new StudentFactorModel(LoadedFactorModel.Loadings(pool, Correlation), DegreesOfFreedom, pool.Meter);

    internal override double? CommonLoading => Math.Sqrt(Correlation);
}
