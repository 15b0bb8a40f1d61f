using Cdo.Functional.Kernels;
using Cdo.Functional.Models;

namespace Cdo.Functional.Losses;

/// <summary>The chain rule through a cluster's own factor, with the other clusters as an independent amount.</summary>
internal sealed class ClusterAdjoint(ClusterConvolver law) : IAdjoint
{
    private readonly RecursionAdjoint[] adjoints = Array.ConvertAll(law.Parts, part => new RecursionAdjoint(
        part.Law.Lattice,
        law.Plan.Meter
    ));

    public void Dispose() => Array.ForEach(adjoints, adjoint => adjoint.Dispose());

    public void ComputePuts(
        AdjointResponse response,
        ReadOnlySpan<Lanes> probabilities,
        Lanes negligible,
        ReadOnlySpan<double> strikes,
        Span<Lanes> result
    )
    {
        using var work = new Scratch(law.Lattice.Top + 1);
        var distributions = new Lanes[adjoints.Length][];
        for (var c = 0; c < adjoints.Length; c++)
            distributions[c] = law.Distribution(law.Parts[c], probabilities, negligible, work.Span).ToArray();

        for (var c = 0; c < adjoints.Length; c++)
        {
            work.Span.Clear();
            var band = new ConditionalLossBuckets(work.Span, negligible, law.Work);
            for (var other = 0; other < adjoints.Length; other++)
            {
                if (other != c)
                    RecursionKernel.Convolve(ref band, distributions[other], 0, 1);
            }

            var others = band.Buckets[..Math.Max(1, band.High + 1)].ToArray();
            for (var lane = 0; lane < Lane.Width; lane++)
            {
                var sampling = SlopeIntegrator.Prepare(
                    law.Parts[c].Marginals,
                    law.Load(law.Parts[c], probabilities, lane, negligible[lane])
                );
                var slopes = Within(
                    response,
                    c,
                    sampling,
                    strikes,
                    Array.ConvertAll(others, probability => probability[lane])
                );
                for (var i = 0; i < slopes.Length; i++)
                {
                    ref var slot = ref result[
                        (law.Parts[c].Cluster.Rows[i / strikes.Length] * strikes.Length) + (i % strikes.Length)
                    ];
                    slot = slot.WithElement(lane, Vector512.Sum(slopes[i]));
                }
            }
        }
    }

    private Lanes[] Within(
        AdjointResponse response,
        int cluster,
        QuadratureSettings sampling,
        ReadOnlySpan<double> strikes,
        double[] others
    )
    {
        var part = law.Parts[cluster];
        var rows = part.Marginals.Length;
        Lanes[] conditional = new Lanes[rows],
            slopes = new Lanes[rows],
            puts = new Lanes[rows * strikes.Length],
            sums = new Lanes[puts.Length];
        foreach (var strand in part.Cluster.Within.Scenarios(0, part.Marginals, sampling, law.Plan.Meter))
        {
            for (var block = 0; block < strand.Rule.Blocks; block++)
            {
                var (nodes, weights) = strand.Rule.Block(block);
                law.Work.Add(100 + (15 * rows) + (2 * sums.Length));
                strand.FillProbabilities(nodes, conditional);
                if (response == AdjointResponse.Slope)
                    strand.FillSlopes(nodes, slopes);
                else
                    Array.Fill(slopes, Lanes.One);
                adjoints[cluster].ComputePuts(response, conditional, Lane.Broadcast(1e-12), strikes, others, puts);
                for (var i = 0; i < sums.Length; i++)
                    sums[i] = Lane.MultiplyAdd(weights * slopes[i / strikes.Length], puts[i], sums[i]);
            }
        }

        return sums;
    }
}
