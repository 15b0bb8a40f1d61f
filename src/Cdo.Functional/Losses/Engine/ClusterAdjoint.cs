using Cdo.Functional.Kernels;

namespace Cdo.Functional.Losses;

/// <summary>
/// The chain rule through a cluster's own factor S. With p a name's default probability given the outer factor, and
/// p(S) that given both, dPut/dp = the integral over S of dPut/dp(S) x dp(S)/dp. The other clusters enter the put as an
/// independent loss.
/// </summary>
internal sealed class ClusterAdjoint(ClusterConvolver convolver, WorkMeter meter) : IAdjoint
{
    /// <summary>Tuned: given both factors, a bucket is dropped only if no slope could show it.</summary>
    private const double NegligibleBucket = 1e-12;

    private readonly RecursionAdjoint[] adjoints = Array.ConvertAll(convolver.Clusters, cluster => new RecursionAdjoint(
        cluster.Convolver.Lattice,
        meter
    ));

    public void ComputeResponses(
        AdjointResponse response,
        ReadOnlySpan<Lanes> probabilities,
        Lanes negligible,
        ReadOnlySpan<double> strikes,
        Span<Lanes> responses
    )
    {
        var clusters = convolver.Clusters;
        using var buckets = new Scratch(convolver.Lattice.Top + 1);
        var clusterLosses = new Lanes[clusters.Length][];
        for (var i = 0; i < clusters.Length; i++)
            clusterLosses[i] = convolver
                .Integrator.Integrate(clusters[i], probabilities, negligible, buckets.Span)
                .ToArray();

        for (var i = 0; i < clusters.Length; i++)
        {
            var otherLoss = ConvolveAllBut(i, clusterLosses, negligible, buckets.Span);
            for (var lane = 0; lane < Lane.Width; lane++)
            {
                clusters[i].LoadMarginals(probabilities, lane);
                var otherLossInLane = ExtractLane(otherLoss, lane);
                var sums = IntegrateResponses(response, i, negligible[lane], strikes, otherLossInLane);
                StoreLane(sums, clusters[i].Rows, strikes.Length, lane, responses);
            }
        }
    }

    public void Dispose()
    {
        foreach (var adjoint in adjoints)
            adjoint.Dispose();
    }

    /// <summary>The distribution, from bucket 0, of the loss of all the clusters but one.</summary>
    private Span<Lanes> ConvolveAllBut(int leftOut, Lanes[][] clusterLosses, Lanes negligible, Span<Lanes> buckets)
    {
        buckets.Clear();
        var distribution = new ConditionalLossBuckets(buckets, negligible, convolver.Work);
        for (var i = 0; i < clusterLosses.Length; i++)
        {
            if (i != leftOut)
                RecursionKernel.Convolve(ref distribution, clusterLosses[i], 0, 1);
        }

        return buckets[..Math.Max(1, distribution.High + 1)];
    }

    /// <summary>
    /// The integral over S for one cluster whose marginals are loaded, at [row of the cluster x strikes + strike]. Its
    /// lanes are still to be summed.
    /// </summary>
    private Lanes[] IntegrateResponses(
        AdjointResponse response,
        int clusterIndex,
        double negligible,
        ReadOnlySpan<double> strikes,
        double[] otherLoss
    )
    {
        var cluster = convolver.Clusters[clusterIndex];
        var adjoint = adjoints[clusterIndex];
        var rows = cluster.Rows.Length;
        var probabilities = new Lanes[rows];
        var responses = new Lanes[rows * strikes.Length];
        var sums = new Lanes[responses.Length];

        // dp(S)/dp for a slope. An own loss is a plain expectation over S, so its factor stays 1.
        var chainFactors = new Lanes[rows];
        Array.Fill(chainFactors, Lanes.One);

        var dropThreshold = Lane.Broadcast(NegligibleBucket);
        var quadrature = SlopeIntegrator.PrepareForSlopes(cluster.Marginals, cluster.ChooseQuadrature(negligible));
        foreach (var scenarios in cluster.LayScenarios(quadrature))
        {
            for (var block = 0; block < scenarios.Rule.BlockCount; block++)
            {
                convolver.Work.Add(WorkCost.AdjointOfClusterBlock(rows, sums.Length));
                var (nodes, weights) = scenarios.Rule.GetBlock(block);
                scenarios.FillProbabilities(nodes, probabilities);
                if (response == AdjointResponse.Slope)
                    scenarios.FillSlopes(nodes, chainFactors);

                adjoint.ComputeResponses(response, probabilities, dropThreshold, strikes, otherLoss, responses);
                for (var i = 0; i < sums.Length; i++)
                    sums[i] = Lane.MultiplyAdd(weights * chainFactors[i / strikes.Length], responses[i], sums[i]);
            }
        }

        return sums;
    }

    private static double[] ExtractLane(ReadOnlySpan<Lanes> vectors, int lane)
    {
        var values = new double[vectors.Length];
        for (var i = 0; i < values.Length; i++)
            values[i] = vectors[i][lane];
        return values;
    }

    /// <summary>Puts a cluster's integrals in one lane of the responses of its rows in the whole pool.</summary>
    private static void StoreLane(Lanes[] sums, int[] rows, int strikes, int lane, Span<Lanes> responses)
    {
        for (var i = 0; i < rows.Length; i++)
        {
            for (var k = 0; k < strikes; k++)
            {
                ref var response = ref responses[(rows[i] * strikes) + k];
                response = response.WithElement(lane, Vector512.Sum(sums[(i * strikes) + k]));
            }
        }
    }
}
