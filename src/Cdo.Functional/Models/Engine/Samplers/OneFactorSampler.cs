using Cdo.Functional.Kernels;
using Cdo.Functional.Numerics;

namespace Cdo.Functional.Models;

/// <summary>
/// The latent variables a M + sqrt(1 - a^2) Z, with a loading a for each row. Under Student's copula, all are divided
/// by one S.
/// </summary>
internal sealed class OneFactorSampler : LatentSampler
{
    private readonly double[] loadingOfName;

    private OneFactorSampler(
        SimulatedPool simulated,
        double[] loadings,
        IQuantiles[]? latentQuantiles,
        IQuantiles[]? noiseQuantiles,
        WorkMeter meter
    )
        : base(simulated, latentQuantiles, noiseQuantiles, meter)
    {
        loadingOfName = new double[PaddedNames];
        for (var name = 0; name < PoolRowOf.Length; name++)
            loadingOfName[name] = loadings[PoolRowOf[name]];
        SetNoiseWeights(name => FactorLoading.IdiosyncraticWeight(loadingOfName[name]));
    }

    /// <summary>The law of M, if not standard normal.</summary>
    private QuantileTable? FactorQuantiles { get; init; }

    private StudentScale? StudentScale { get; init; }

    public static DefaultSampler CreateGaussian(SimulatedPool simulated, double[] loadings, WorkMeter meter) =>
        new OneFactorSampler(simulated, loadings, latentQuantiles: null, noiseQuantiles: null, meter);

    public static DefaultSampler CreateStudent(
        SimulatedPool simulated,
        double[] loadings,
        StudentScale scale,
        WorkMeter meter
    )
    {
        var latentQuantiles = scale.LatentQuantilesByRow(simulated.Pool);
        return new OneFactorSampler(simulated, loadings, latentQuantiles, noiseQuantiles: null, meter)
        {
            StudentScale = scale,
        };
    }

    /// <summary>For factors of any laws.</summary>
    public static DefaultSampler CreateGeneral(SimulatedPool simulated, LatentFactors factors, WorkMeter meter)
    {
        var latentQuantiles = factors.CreateLatentQuantiles(meter);
        return new OneFactorSampler(simulated, factors.Loadings, latentQuantiles, InvertNoise(factors), meter)
        {
            FactorQuantiles = QuantileTable.Invert(factors.Common),
        };
    }

    /// <summary>The same, with the latent variables taken to have the law of M, which they have not.</summary>
    public static DefaultSampler CreatePublishedMeixner(SimulatedPool simulated, LatentFactors factors, WorkMeter meter)
    {
        var assumed = QuantileTable.Invert(factors.Common);
        var latentQuantiles = Array.ConvertAll(factors.Loadings, _ => assumed);
        return new OneFactorSampler(simulated, factors.Loadings, latentQuantiles, InvertNoise(factors), meter)
        {
            FactorQuantiles = QuantileTable.Invert(factors.Common),
            KeepsMarginals = false,
        };
    }

    protected override void DrawFactors(RandomStream stream, double principal)
    {
        var factor = FactorQuantiles?.QuantileAt(principal).Value ?? StandardNormal.Quantile(principal);
        Scale = StudentScale?.DrawInverse(stream) ?? 1;
        Array.Clear(Shifts);
        MatrixKernel.AddScaled(factor, loadingOfName, Shifts);
    }

    private static QuantileTable[] InvertNoise(LatentFactors factors) =>
        RowSharing.CreateOncePerKey(factors.Idiosyncratic, row => QuantileTable.Invert(factors.Idiosyncratic[row]));
}
