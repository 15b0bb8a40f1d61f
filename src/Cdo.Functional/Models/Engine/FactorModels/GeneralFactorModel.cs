using Cdo.Functional.Numerics;
using Cdo.Functional.Products;

namespace Cdo.Functional.Models;

/// <summary>p(M) = H((c - a M) / sqrt(1 - a^2)), where H is the law of a name's own factor: Nimmanunta (2006), section 3.2.1.</summary>
internal class GeneralFactorModel : LoadedFactorModel
{
    private readonly Distribution common;
    private readonly Distribution[] own;
    private readonly Thresholds thresholds;

    public GeneralFactorModel(
        double[] loadings,
        Distribution common,
        Func<double, Distribution> ownLaw,
        WorkMeter meter
    )
        : base(loadings)
    {
        this.common = common;
        own = ByLoading(loadings, ownLaw);
        thresholds = Thresholds.For(loadings, DistributionByRow.Combine(own));
        var laws = Enumerable.Zip(loadings, own).DistinctBy(row => row.First).ToDictionary();
        Sums = ByLoading(loadings, loading =>
            QuantileTable.InvertSum(common, loading, laws[loading], Thresholds.OwnWeight(loading), meter)
        );
    }

    /// <summary>The law of each row's sum of factors.</summary>
    protected QuantileTable[] Sums { get; }

    /// <summary>The law from which thresholds are taken, if not the true one.</summary>
    protected virtual QuantileTable? Assumed => null;

    /// <summary>The samplers of a copula whose conditioner is one of these.</summary>
    public static Func<DefaultSampler> Samplers(Copula model, Pool pool, double horizon) =>
        () => ((GeneralFactorModel)model.CreateFactorModel(pool)).Sampler(pool, horizon);

    private LatentSampler Sampler(Pool pool, double horizon)
    {
        var (factor, noise) = (
            QuantileTable.Invert(common),
            own.Distinct().ToDictionary(law => law, QuantileTable.Invert)
        );
        return LatentSampler.OneFactor(
            pool,
            horizon,
            Loading,
            (_, principal) => (factor.At(principal).Value, 1),
            [.. Sums.Select(sum => Assumed ?? sum)],
            [.. own.Select(law => noise[law])],
            keepsMarginals: Assumed is null
        );
    }

    protected override IEnumerable<FactorScenarios> Scenarios(double[] marginals, QuadratureSettings sampling)
    {
        if (Unloaded)
            return [new IndependentScenarios(marginals)];

        for (var i = 0; i < marginals.Length; i++)
            thresholds.Set(i, Sums[i].At(marginals[i]), Thresholds.OwnWeight(Loading[i]));
        return [new ThresholdScenarios(thresholds, thresholds.Panels(common, sampling))];
    }
}
