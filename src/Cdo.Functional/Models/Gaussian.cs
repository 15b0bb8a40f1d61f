using Cdo.Functional.Kernels;
using Cdo.Functional.Numerics;
using Cdo.Functional.Products;

namespace Cdo.Functional.Models;

/// <summary>The one-factor Gaussian copula: name i defaults when a M + sqrt(1 - a^2) Z_i falls below its threshold.</summary>
/// <param name="Correlation">a^2, from 0 to 1 inclusive, for the names without a loading of their own.</param>
public sealed record Gaussian(double Correlation) : Copula
{
    /// <summary>Kendall's tau between two default times: 2 asin(correlation) / pi.</summary>
    public Fin<double> KendallsTau() =>
        new Check().Part("model", this).Then(() => 2 * Math.Asin(Correlation) / Math.PI);

    internal override void Validate(Check check) => check.Within("correlation", Correlation, Interval.Unit);

    internal override ModelParameter[] Parameters() =>
        [ModelParameter.Correlation(Correlation, value => this with { Correlation = value })];

    internal override Func<DefaultSampler> CreateSamplers(Pool pool, double horizon) =>
        () =>
            LatentSampler.OneFactor(pool, horizon, LoadedFactorModel.Loadings(pool, Correlation), (_, principal) =>
                (StandardNormal.Quantile(principal), 1)
            );

    internal override FactorModel CreateFactorModel(Pool pool) =>
        new GaussianFactorModel(LoadedFactorModel.Loadings(pool, Correlation));
}

/// <summary>A model with a loading for each row. Loadings of 1 throughout are perfect dependence under any law.</summary>
internal abstract class LoadedFactorModel(double[] loadings) : FactorModel
{
    /// <summary>A smaller loading moves no probability, and dividing by it could overflow.</summary>
    private const double Negligible = 1e-100;

    private readonly bool comonotone = !loadings.AsSpan().ContainsAnyExcept(1.0);

    protected double[] Loading => loadings;

    protected bool Unloaded { get; } = !loadings.AsSpan().ContainsAnyExcept(0.0);

    public static double[] Loadings(Pool pool, double correlation)
    {
        var loadings = new double[pool.Rows.Length];
        var common = Math.Sqrt(correlation);
        for (var i = 0; i < loadings.Length; i++)
            loadings[i] = (pool.Rows[i].Loading ?? common) is > Negligible and var loading ? loading : 0;
        return loadings;
    }

    public sealed override IEnumerable<FactorScenarios> Scenarios(
        double years,
        double[] marginals,
        QuadratureSettings sampling
    ) => comonotone && !sampling.WithSlopes ? [ComonotoneScenarios.Create(marginals)] : Scenarios(marginals, sampling);

    protected abstract IEnumerable<FactorScenarios> Scenarios(double[] marginals, QuadratureSettings sampling);
}

/// <summary>p(M) = Phi((Phi^-1(P) - a M) / sqrt(1 - a^2)): Cao et al. (2007), eq. 8.</summary>
internal sealed class GaussianFactorModel : LoadedFactorModel
{
    private readonly Thresholds thresholds;
    private readonly double[] inverseWeights;

    public GaussianFactorModel(double[] loadings)
        : base(loadings)
    {
        thresholds = Thresholds.For(loadings, StandardNormal.Distribution);
        inverseWeights = Array.ConvertAll(loadings, loading => 1 / Thresholds.OwnWeight(loading));
    }

    private Thresholds Load(double[] marginals, QuadratureSettings sampling)
    {
        var offsets = thresholds.Offsets;
        NormalKernel.Quantile(marginals, offsets);
        for (var i = 0; sampling.WithSlopes && i < offsets.Length; i += Lane.Width)
            Lane.Store(
                Lane.Load(inverseWeights, i) / NormalKernel.Density(Lane.Load(offsets, i)),
                thresholds.OffsetSlopes,
                i
            );
        for (var i = 0; i < offsets.Length; i++)
            offsets[i] *= inverseWeights[i];
        return thresholds;
    }

    protected override IEnumerable<FactorScenarios> Scenarios(double[] marginals, QuadratureSettings sampling) =>
        Unloaded
            ? [new IndependentScenarios(marginals)]
            : [new ThresholdScenarios(Load(marginals, sampling), thresholds.NormalRule(sampling))];
}
