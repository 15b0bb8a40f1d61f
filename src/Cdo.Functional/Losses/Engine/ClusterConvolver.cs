using Cdo.Functional.Kernels;
using Cdo.Functional.Models;

namespace Cdo.Functional.Losses;

/// <summary>
/// For models whose names still depend on one another within clusters, such as sectors. Given the outer factor the
/// clusters are independent: so integrate each over its own factor, and then convolve their distributions.
/// </summary>
internal sealed class ClusterConvolver : LossConvolver
{
    private ClusterConvolver(LossIntegral integral, Lattice lattice, ClusterPool[] clusters, WorkMeter meter)
        : base(lattice, meter)
    {
        Clusters = clusters;
        var mostRows = clusters.Max(cluster => cluster.Rows.Length);
        Integrator = new ClusterIntegrator(integral, lattice.Top + 1, mostRows, Work);
    }

    public ClusterPool[] Clusters { get; }

    public ClusterIntegrator Integrator { get; }

    /// <summary>The convolver, or the fault of the first cluster that the method cannot take.</summary>
    public static Fin<LossConvolver> CreateForClusters(
        LossIntegral integral,
        Lattice lattice,
        IReadOnlyList<Cluster> clusters,
        WorkMeter meter
    )
    {
        var tableSize = WorkCost.ClusterDistributionTable(Lane.Width, lattice.Top, clusters.Count);
        meter.SpendOnTable(tableSize, "distributions by sector");

        var pooledByRow = lattice.Pooled.ToDictionary(names => names.Row);
        List<ClusterPool> pools = [];
        foreach (var cluster in clusters)
        {
            var clusterLattice = lattice.SelectRows(cluster.Rows, pooledByRow);
            var created = CreateIndependent(integral.LossModel.Method, clusterLattice, meter);
            if (created.Failed(out var convolver, out var error))
            {
                pools.ForEach(pool => pool.Dispose());
                return error;
            }

            pools.Add(new ClusterPool(integral, cluster, convolver, meter));
        }

        return new ClusterConvolver(integral, lattice, [.. pools], meter);
    }

    public override void Dispose()
    {
        foreach (var cluster in Clusters)
            cluster.Dispose();
        Integrator.Dispose();
        base.Dispose();
    }

    protected override void AddNames(ref ConditionalLossBuckets distribution, ReadOnlySpan<Lanes> probabilities)
    {
        for (var i = 0; i < Clusters.Length && !distribution.IsEmpty; i++)
        {
            var clusterLoss = Integrator.Integrate(Clusters[i], probabilities, distribution.Negligible, Addend);
            RecursionKernel.Convolve(ref distribution, clusterLoss, 0, 1);
        }
    }
}
