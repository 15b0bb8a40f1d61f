using Cdo.Functional.Numerics;
using Cdo.Functional.Products;

namespace Cdo.Functional.Models;

/// <summary>
/// The normal inverse Gaussian copula that Cao et al. (2007) sketch, in the form of Kalemanova, Schmid and Werner.
/// A name's own factor has alpha and beta scaled by sqrt(1 - correlation) / sqrt(correlation), so that the sum is NIG too.
/// </summary>
/// <param name="Correlation">From 0 to 1 inclusive.</param>
/// <param name="Alpha">The steepness of the common factor's tails.</param>
/// <param name="Beta">Its skew, less than alpha in size.</param>
public sealed record Nig(double Correlation, double Alpha, double Beta) : Copula
{
    internal override void Validate(Check check)
    {
        check.Within("correlation", Correlation, Interval.Unit);
        new NigLaw(Alpha, Beta).Validate(check);
    }

    internal override ModelParameter[] Parameters() =>
        [
            ModelParameter.Correlation(Correlation, value => this with { Correlation = value }),
            ModelParameter.Geometric(
                "alpha",
                Alpha,
                0.05,
                30,
                value => this with { Alpha = value },
                origin: Math.Abs(Beta)
            ),
            ModelParameter.Linear("beta", Beta, -0.9 * Alpha, 0.9 * Alpha, value => this with { Beta = value }),
        ];

    internal override Func<DefaultSampler> CreateSamplers(Pool pool, double horizon) =>
        GeneralFactorModel.Samplers(this, pool, horizon);

    internal override FactorModel CreateFactorModel(Pool pool) =>
        new GeneralFactorModel(
            LoadedFactorModel.Loadings(pool, Correlation),
            Scaled(1, pool),
            loading =>
                loading < 1e-12 || loading == 1
                    ? StandardNormal.Distribution
                    : Scaled(Math.Max(1e-6, Thresholds.OwnWeight(loading) / loading), pool),
            pool.Meter
        );

    private Distribution Scaled(double scale, Pool pool) =>
        new NigLaw(scale * Alpha, scale * Beta).Resolve("model", pool.Meter).OrAbort();

    internal override double? CommonLoading => Math.Sqrt(Correlation);
}
