using Cdo.Functional.Products;

namespace Cdo.Functional.Models;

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
