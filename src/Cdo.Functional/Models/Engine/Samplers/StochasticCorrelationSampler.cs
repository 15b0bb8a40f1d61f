using System.Runtime.CompilerServices;
using Cdo.Functional.Kernels;
using Cdo.Functional.Numerics;

namespace Cdo.Functional.Models;

/// <summary>
/// The latent variables a M + sqrt(1 - a^2) Z, with each name's loading a drawn afresh on every path.
/// </summary>
internal sealed class StochasticCorrelationSampler : LatentSampler
{
    private readonly StochasticCorrelation model;
    private readonly double[] usualLoadings;
    private readonly double alternateLoading;

    public StochasticCorrelationSampler(SimulatedPool simulated, StochasticCorrelation model, WorkMeter meter)
        : base(simulated, latentQuantiles: null, noiseQuantiles: null, meter)
    {
        this.model = model;
        usualLoadings = FactorLoading.ForRows(Pool, model.Correlation);
        alternateLoading = Math.Sqrt(model.AlternateCorrelation);

        var greatestLoading = model.SystemicProbability > 0 ? 1 : Math.Max(alternateLoading, usualLoadings.Max());
        LeastNoiseWeight = FactorLoading.IdiosyncraticWeight(greatestLoading);
    }

    protected override void DrawFactors(RandomStream stream, double principal)
    {
        var factor = StandardNormal.Quantile(principal);
        var isSystemic = stream.Uniform(RandomChannel.Common, 0) < model.SystemicProbability;
        for (var name = 0; name < PoolRowOf.Length; name++)
        {
            var loading = isSystemic ? 1 : DrawLoading(stream, name);
            Shifts[name] = loading * factor;
            NoiseWeights[name] = FactorLoading.IdiosyncraticWeight(loading);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double DrawLoading(RandomStream stream, int name)
    {
        var isAlternate = stream.Uniform(RandomChannel.State, name) < model.AlternateProbability;
        return isAlternate ? alternateLoading : usualLoadings[PoolRowOf[name]];
    }
}
