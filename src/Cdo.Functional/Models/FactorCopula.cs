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

    internal override Parameter[] Parameters() =>
        [Parameter.Correlation(Correlation, value => this with { Correlation = value })];

    internal override Func<Sampler> Samplers(Pool pool, double horizon) =>
        FactorConditioner.Samplers(this, pool, horizon);

    internal override Conditioner Condition(Pool pool)
    {
        var common = Common.Resolve("model.common", pool.Meter);
        var own = Idiosyncratic == Common ? common : Idiosyncratic.Resolve("model.idiosyncratic", pool.Meter);
        return new FactorConditioner(LoadingConditioner.Loadings(pool, Correlation), common, _ => own, pool.Meter);
    }
}

/// <summary>p(M) = H((c - a M) / sqrt(1 - a^2)), where H is the law of a name's own factor: Nimmanunta (2006), section 3.2.1.</summary>
internal class FactorConditioner : LoadingConditioner
{
    private readonly Law common;
    private readonly Law[] own;
    private readonly Thresholds thresholds;

    public FactorConditioner(double[] loadings, Law common, Func<double, Law> ownLaw, Meter meter)
        : base(loadings)
    {
        this.common = common;
        own = ByLoading(loadings, ownLaw);
        thresholds = Thresholds.For(loadings, LawByRow.Of(own));
        var laws = Enumerable.Zip(loadings, own).DistinctBy(row => row.First).ToDictionary();
        Sums = ByLoading(loadings, loading =>
            Quantiles.OfSum(common, loading, laws[loading], Thresholds.OwnWeight(loading), meter)
        );
    }

    /// <summary>The law of each row's sum of factors.</summary>
    protected Quantiles[] Sums { get; }

    /// <summary>The law from which thresholds are taken, if not the true one.</summary>
    protected virtual Quantiles? Assumed => null;

    /// <summary>The samplers of a copula whose conditioner is one of these.</summary>
    public static Func<Sampler> Samplers(Copula model, Pool pool, double horizon) =>
        () => ((FactorConditioner)model.Condition(pool)).Sampler(pool, horizon);

    private LatentSampler Sampler(Pool pool, double horizon)
    {
        var (factor, noise) = (Quantiles.Of(common), own.Distinct().ToDictionary(law => law, Quantiles.Of));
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

    protected override IEnumerable<Strand> Strands(double[] marginals, Sampling sampling)
    {
        if (Unloaded)
            return [new IndependentStrand(marginals)];

        for (var i = 0; i < marginals.Length; i++)
            thresholds.Set(i, Sums[i].At(marginals[i]), Thresholds.OwnWeight(Loading[i]));
        return [new ThresholdStrand(thresholds, thresholds.Panels(common, sampling))];
    }
}
