using Cdo.Functional.Products;

namespace Cdo.Functional.Models;

/// <summary>The Gaussian copula, with the own factors of the last two names correlated.</summary>
internal sealed record PairedGaussian(Gaussian Model, double Extra) : Copula
{
    internal override void Validate(Check check) => Model.Validate(check);

    internal override ModelParameter[] Parameters() => Model.Parameters();

    internal override Func<DefaultSampler> CreateSamplers(Pool pool, double horizon) =>
        Model.CreateSamplers(pool, horizon);

    internal override int CountClusters(Pool pool) => 2;

    internal override FactorModel CreateFactorModel(Pool pool)
    {
        var start = pool.PoolRowOf[^2];
        Cluster[] clusters =
        [
            Cluster.Gaussian([.. Enumerable.Range(0, start)], 0),
            Cluster.Gaussian([.. Enumerable.Range(start, pool.Rows.Length - start)], Math.Sqrt(Extra)),
        ];
        return new ClusteredFactorModel(Model.CreateFactorModel(pool), start > 0 ? clusters : clusters[1..]);
    }
}
