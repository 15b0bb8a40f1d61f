using Cdo.Functional.Kernels;
using Cdo.Functional.Numerics;

namespace Cdo.Functional.Models;

/// <summary>The latent variables a(M) M + v Z, whose loading is the stressed one when M is below the split.</summary>
internal sealed class RandomLoadingSampler : LatentSampler
{
    private readonly RandomLoadingLatent[] latentOfRow;
    private readonly double split;

    public RandomLoadingSampler(
        SimulatedPool simulated,
        RandomLoadingLatent[] latentOfRow,
        double split,
        WorkMeter meter
    )
        : base(simulated, [.. latentOfRow.Select(latent => latent.Quantiles)], noiseQuantiles: null, meter)
    {
        this.latentOfRow = latentOfRow;
        this.split = split;
        SetNoiseWeights(name => latentOfRow[PoolRowOf[name]].IdiosyncraticWeight);
    }

    protected override void DrawFactors(RandomStream stream, double principal)
    {
        var factor = StandardNormal.Quantile(principal);
        var isStressed = factor < split;
        for (var name = 0; name < PoolRowOf.Length; name++)
        {
            var latent = latentOfRow[PoolRowOf[name]];
            Shifts[name] = factor * (isStressed ? latent.StressedLoading : latent.CalmLoading);
        }
    }
}
