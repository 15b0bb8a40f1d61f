using Cdo.Functional.Numerics;
using Cdo.Functional.Products;

namespace Cdo.Functional.Models;

/// <summary>
/// The normal inverse Gaussian copula that Cao et al. (2007) sketch, in the form of Kalemanova, Schmid and Werner.
/// A name's own factor has alpha and beta scaled by sqrt(1 - correlation) / sqrt(correlation), so that the sum is NIG
/// too.
/// </summary>
/// <param name="Correlation">From 0 to 1 inclusive.</param>
/// <param name="Alpha">The steepness of the common factor's tails.</param>
/// <param name="Beta">Its skew, less than alpha in size.</param>
public sealed record Nig(double Correlation, double Alpha, double Beta) : Copula
{
    /// <summary>Below this loading the scale is so large that the idiosyncratic law is its limit, the normal.</summary>
    private const double NegligibleLoading = 1e-12;

    /// <summary>
    /// The law narrows to a spike as its scale falls to 0. This floor keeps it wide enough to tabulate.
    /// </summary>
    private const double LeastScale = 1e-6;

    /// <summary>Calibration keeps beta within this share of alpha, clear of the edge of its range.</summary>
    private const double GreatestSkewShare = 0.9;

    internal override double? CommonLoading => Math.Sqrt(Correlation);

    internal override void Validate(Check check)
    {
        check.Within("correlation", Correlation, Interval.Unit);
        new NigLaw(Alpha, Beta).Validate(check);
    }

    internal override ModelParameter[] Parameters()
    {
        Copula WithAlpha(double alpha) => this with { Alpha = alpha };
        Copula WithBeta(double beta) => this with { Beta = beta };

        var greatestBeta = GreatestSkewShare * Alpha;
        return
        [
            ModelParameter.Correlation(Correlation, value => this with { Correlation = value }),
            ModelParameter.Geometric("alpha", Alpha, low: 0.05, high: 30, WithAlpha, origin: Math.Abs(Beta)),
            ModelParameter.Linear("beta", Beta, -greatestBeta, greatestBeta, WithBeta),
        ];
    }

    internal override Fin<FactorModel> CreateFactorModel(Pool pool, WorkMeter meter) =>
        TabulateFactors(pool, meter).Map<FactorModel>(factors => new GeneralFactorModel(factors, meter));

    internal override SamplerFactory CreateSamplers(Pool pool, double horizon, WorkMeter meter) =>
        () =>
            from factors in TabulateFactors(pool, meter)
            from simulated in SimulatedPool.Create(pool, horizon)
            select OneFactorSampler.CreateGeneral(simulated, factors, meter);

    private Fin<LatentFactors> TabulateFactors(Pool pool, WorkMeter meter)
    {
        var loadings = FactorLoading.ForRows(pool, Correlation);
        Fin<Distribution> TabulateRow(int row) => TabulateIdiosyncratic(loadings[row], meter);

        return from common in TabulateScaled(1, meter)
            from idiosyncratic in RowSharing.TryCreateOncePerKey(loadings, TabulateRow)
            select new LatentFactors(loadings, common, idiosyncratic);
    }

    private Fin<Distribution> TabulateIdiosyncratic(double loading, WorkMeter meter)
    {
        // At a loading of 1 the factor has no weight, so any law will do.
        if (loading < NegligibleLoading || loading == 1)
            return StandardNormal.Distribution;

        var scale = FactorLoading.IdiosyncraticWeight(loading) / loading;
        return TabulateScaled(Math.Max(LeastScale, scale), meter);
    }

    private Fin<Distribution> TabulateScaled(double scale, WorkMeter meter) =>
        new NigLaw(scale * Alpha, scale * Beta).Resolve("model", meter);
}
