using Cdo.Functional.Numerics;
using Cdo.Functional.Products;

namespace Cdo.Functional.Models;

/// <summary>A one-factor copula whose common and own factors have one standardised Meixner law: Nimmanunta (2006), section 3.2.4.</summary>
/// <param name="Correlation">From 0 to 1 inclusive.</param>
/// <param name="Alpha">The weight of the tails.</param>
/// <param name="Beta">The skew, between -pi and pi.</param>
public sealed record Meixner(double Correlation, double Alpha, double Beta) : Copula
{
    /// <summary>Exact by default.</summary>
    public MeixnerThreshold Threshold { get; init; }

    internal override void Validate(Check check)
    {
        check.Within("correlation", Correlation, Interval.Unit);
        new MeixnerLaw(Alpha, Beta).Validate(check);
        check.Defined("threshold", Threshold);
    }

    internal override ModelParameter[] Parameters() =>
        [
            ModelParameter.Correlation(Correlation, value => this with { Correlation = value }),
            ModelParameter.Geometric("alpha", Alpha, 0.05, 20, value => this with { Alpha = value }),
            ModelParameter.Linear("beta", Beta, -2.9, 2.9, value => this with { Beta = value }),
        ];

    internal override Func<DefaultSampler> CreateSamplers(Pool pool, double horizon) =>
        GeneralFactorModel.Samplers(this, pool, horizon);

    internal override FactorModel CreateFactorModel(Pool pool)
    {
        var (loadings, law) = (
            LoadedFactorModel.Loadings(pool, Correlation),
            new MeixnerLaw(Alpha, Beta).Resolve("model", pool.Meter).OrAbort()
        );
        return Threshold == MeixnerThreshold.Exact
            ? new GeneralFactorModel(loadings, law, _ => law, pool.Meter)
            : new AsPublished(loadings, law, pool.Meter);
    }

    /// <summary>The published model is the exact one, on the default probabilities that its thresholds really give.</summary>
    private sealed class AsPublished(double[] loadings, Distribution law, WorkMeter meter)
        : GeneralFactorModel(loadings, law, _ => law, meter)
    {
        private readonly QuantileTable single = QuantileTable.Invert(law);

        protected override QuantileTable? Assumed => single;

        public override void Distort(double[] marginals)
        {
            for (var i = 0; i < marginals.Length; i++)
                marginals[i] = marginals[i] is 0 or 1 ? marginals[i] : Sums[i].Cdf(single.At(marginals[i]).Value);
        }

        public override double DistortionSlope(double marginal, int row)
        {
            var (threshold, slope) = single.At(marginal);
            return slope / Sums[row].At(Sums[row].Cdf(threshold)).Slope;
        }
    }

    internal override double? CommonLoading => Math.Sqrt(Correlation);
}
