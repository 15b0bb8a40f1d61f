using Cdo.Functional.Kernels;
using Cdo.Functional.Models;

namespace Cdo.Functional.Losses;

/// <summary>Clusters that are independent of one another: integrate over each one's own factor, then convolve them.</summary>
internal sealed class ClusterConvolver : LossConvolver
{
    private readonly Scratch sums;
    private readonly Scratch inner;

    public ClusterConvolver(LossIntegral plan, Lattice lattice, IReadOnlyList<Cluster> clusters)
        : base(lattice, plan.Meter)
    {
        plan.Meter.SpendOnTable(2.0 * Lane.Width * (lattice.Top + 100) * clusters.Count, "distributions by sector");
        var grains = lattice.Pooled.ToDictionary(grain => grain.Row);
        Plan = plan;
        Parts =
        [
            .. from cluster in clusters
            let shares = Array.ConvertAll(cluster.Rows, row => plan.Exposure.Shares[row])
            select new Part(
                cluster,
                plan.CreateIndependentConvolver(lattice.Only(cluster.Rows, grains)),
                new double[shares.Length],
                Names(plan, lattice, cluster.Rows),
                shares
            ),
        ];
        (sums, inner) = (new(lattice.Top + 1), new(clusters.Max(cluster => cluster.Rows.Length)));
    }

    public LossIntegral Plan { get; }

    public Part[] Parts { get; }

    public override void Dispose()
    {
        Array.ForEach(Parts, part => part.Law.Dispose());
        sums.Dispose();
        inner.Dispose();
        base.Dispose();
    }

    /// <summary>Loads a cluster's marginals from one lane, and gives the sampling of its own factor there.</summary>
    public QuadratureSettings Load(Part part, ReadOnlySpan<Lanes> probabilities, int lane, double negligible)
    {
        for (var i = 0; i < part.Marginals.Length; i++)
            part.Marginals[i] = probabilities[part.Cluster.Rows[i]][lane];

        // This inner rule does not estimate its error, so it is laid finely enough to have none that matters.
        return new QuadratureSettings(1.5 * Plan.Quadrature.Density, negligible / 64, part.Names, part.Shares);
    }

    /// <summary>The distribution of one cluster's sum in each lane, as far as it has any probability.</summary>
    public Span<Lanes> Distribution(Part part, ReadOnlySpan<Lanes> probabilities, Lanes negligible, Span<Lanes> terms)
    {
        var total = sums.Span;
        var conditional = inner.Span[..part.Marginals.Length];
        var alike = true;
        foreach (var row in part.Cluster.Rows)
            alike &= probabilities[row] == Lane.Broadcast(probabilities[row][0]);

        var length = 0;
        Work.Add(terms.Length);
        terms.Clear();
        for (var lane = 0; lane < (alike ? 1 : Lane.Width); lane++)
        {
            var (high, small) = (0, alike ? Lane.Smallest(negligible) : negligible[lane]);
            foreach (
                var strand in part.Cluster.Within.Scenarios(
                    0,
                    part.Marginals,
                    Load(part, probabilities, lane, small),
                    Plan.Meter
                )
            )
            {
                // Once a block has no chance of loss, neither have the better ones after it.
                var quiet = false;
                for (var block = 0; block < strand.Rule.Blocks; block++)
                {
                    Work.Add(quiet ? 20 : 50 + (6 * conditional.Length));
                    var (nodes, weights) = strand.Rule.Block(block);
                    if (quiet && Plan.Exposure.FallsWithFactor)
                    {
                        total[0] += weights;
                        continue;
                    }

                    strand.FillProbabilities(nodes, conditional);
                    if (Plan.Quadrature.Kinked)
                    {
                        var mean = PooledKernel.Sum(part.Law.Lattice.Pooled, conditional).Mean;
                        (high, quiet) = (
                            Math.Max(high, PooledKernel.Scatter(mean, weights, total)),
                            mean[Lane.Width - 1] < small
                        );
                        continue;
                    }

                    var band = part.Law.Convolve(
                        conditional,
                        Vector512.MinNative(
                            Lane.Broadcast(1e-6),
                            Lane.Broadcast(small / 64) / (weights + Lane.Broadcast(1e-300))
                        )
                    );
                    for (var j = band.Low; j <= band.High; j++)
                        total[j] = Lane.MultiplyAdd(weights, band.Buckets[j], total[j]);
                    (high, quiet) = (Math.Max(high, band.High), 1 - band.Buckets[0][Lane.Width - 1] < small);
                    band.Clear();
                }
            }

            for (var j = 0; j <= high; j++)
                (terms[j], total[j]) = (
                    alike
                        ? Lane.Broadcast(Vector512.Sum(total[j]))
                        : terms[j].WithElement(lane, Vector512.Sum(total[j])),
                    default
                );
            length = Math.Max(length, high + 1);
            Work.Add(300 + (10 * part.Marginals.Length) + (3 * high));
        }

        return terms[..length];
    }

    protected override void AddNames(ref ConditionalLossBuckets band, ReadOnlySpan<Lanes> probabilities)
    {
        for (var i = 0; i < Parts.Length && !band.IsEmpty; i++)
            RecursionKernel.Convolve(ref band, Distribution(Parts[i], probabilities, band.Negligible, Terms), 0, 1);
    }

    /// <summary>A cluster's effective size. An infinitely granular one needs nodes about two lattice units of loss apart.</summary>
    private static double Names(LossIntegral plan, Lattice lattice, int[] rows)
    {
        var (means, amounts) = (plan.Exposure.Shares, plan.Exposure.Amounts);
        var own =
            Math.Pow(rows.Sum(row => means[row]), 2)
            / Math.Max(1e-300, rows.Sum(row => means[row] * amounts[row].Mean));
        return plan.Quadrature.Kinked
            ? 1 + Math.Pow(rows.Sum(row => means[row]) / lattice.Unit / 4, 2)
            : Math.Clamp(own, 1, Math.Max(1, plan.Quadrature.Names));
    }

    internal sealed record Part(Cluster Cluster, LossConvolver Law, double[] Marginals, double Names, double[] Shares);
}
