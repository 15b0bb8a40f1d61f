using Cdo.Functional.Products;

namespace Cdo.Functional.Models;

/// <summary>
/// The Gaussian copula, with the idiosyncratic factors of the portfolio's last two names correlated. That adds
/// Extra b1 b2 to the correlation of the pair, where b = sqrt(1 - loading^2), and leaves all others as they are. It
/// serves the sensitivity to one pair's correlation, which is never simulated.
/// </summary>
/// <param name="Model">The copula of all the names.</param>
/// <param name="Extra">The correlation of the pair's idiosyncratic factors.</param>
internal sealed record PairedGaussian(Gaussian Model, double Extra) : Copula
{
    internal override double? CommonLoading => Model.CommonLoading;

    internal override void Validate(Check check) => Model.Validate(check);

    internal override ModelParameter[] Parameters() => Model.Parameters();

    /// <summary>The pair is one cluster, and all other names are another.</summary>
    internal override int CountClusters(Pool pool) => 2;

    /// <summary>Each of the two names must have a row of the pool to itself.</summary>
    internal override Fin<FactorModel> CreateFactorModel(Pool pool, WorkMeter meter)
    {
        var pairStart = pool.PoolRowOf[^2];
        int[] rows = [.. Enumerable.Range(0, pool.Rows.Length)];
        var others = Cluster.CreateGaussian(rows[..pairStart], loading: 0);
        var pair = Cluster.CreateGaussian(rows[pairStart..], Math.Sqrt(Extra));
        Cluster[] clusters = pairStart > 0 ? [others, pair] : [pair];

        var outer = new GaussianFactorModel(FactorLoading.ForRows(pool, Model.Correlation));
        return new ClusteredFactorModel(outer, clusters);
    }

    /// <summary>The samplers of the plain copula, without the extra correlation.</summary>
    internal override SamplerFactory CreateSamplers(Pool pool, double horizon, WorkMeter meter) =>
        Model.CreateSamplers(pool, horizon, meter);
}
