using Cdo.Functional.Kernels;
using Cdo.Functional.Numerics;

namespace Cdo.Functional.Models;

/// <summary>
/// The latent variables sqrt(inter) M + sqrt(intra - inter) M_s + sqrt(1 - intra) Z, for a global factor M and a factor
/// M_s of the name's sector.
/// </summary>
internal sealed class SectorSampler : LatentSampler
{
    private readonly double globalLoading;
    private readonly double sectorLoading;
    private readonly int[] sectorOfRow;
    private readonly double[] sectorFactors;

    public SectorSampler(SimulatedPool simulated, SectorCopula model, WorkMeter meter)
        : base(simulated, latentQuantiles: null, noiseQuantiles: null, meter)
    {
        globalLoading = Math.Sqrt(model.InterSector);
        sectorLoading = Math.Sqrt(model.IntraSector - model.InterSector);
        sectorOfRow = PoolSectors.NumberRows(Pool);
        sectorFactors = new double[sectorOfRow.Distinct().Count()];

        var noiseWeight = FactorLoading.IdiosyncraticWeight(Math.Sqrt(model.IntraSector));
        SetNoiseWeights(_ => noiseWeight);
    }

    protected override void DrawFactors(RandomStream stream, double principal)
    {
        stream.FillNormals(RandomChannel.Common, sectorFactors);
        var globalShift = globalLoading * StandardNormal.Quantile(principal);
        for (var name = 0; name < PoolRowOf.Length; name++)
        {
            var sector = sectorOfRow[PoolRowOf[name]];
            Shifts[name] = globalShift + (sectorLoading * sectorFactors[sector]);
        }
    }
}
