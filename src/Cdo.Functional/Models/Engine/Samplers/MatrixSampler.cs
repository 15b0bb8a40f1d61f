using Cdo.Functional.Kernels;
using Cdo.Functional.Numerics;

namespace Cdo.Functional.Models;

/// <summary>
/// The latent variables sum of a_k M_k + sqrt(1 - sum of a_k^2) Z, on independent standard normal factors M_k. Under
/// Student's copula, all are divided by one S.
/// </summary>
internal sealed class MatrixSampler : LatentSampler
{
    /// <summary>For each factor, the loading of each name.</summary>
    private readonly double[][] loadingsByFactor;

    private readonly StudentScale? studentScale;
    private readonly double[] factors;

    public MatrixSampler(
        SimulatedPool simulated,
        double[][] loadingsByFactor,
        StudentScale? studentScale,
        WorkMeter meter
    )
        : base(simulated, studentScale?.LatentQuantilesByRow(simulated.Pool), noiseQuantiles: null, meter)
    {
        this.loadingsByFactor = loadingsByFactor;
        this.studentScale = studentScale;
        factors = new double[loadingsByFactor.Length];
        SetNoiseWeights(ComputeNoiseWeight);
    }

    protected override void DrawFactors(RandomStream stream, double principal)
    {
        stream.FillNormals(RandomChannel.Common, factors);
        factors[0] = StandardNormal.Quantile(principal);
        Scale = studentScale?.DrawInverse(stream) ?? 1;

        Work.Add(WorkCost.MatrixModelPath(factors.Length, Shifts.Length));
        Array.Clear(Shifts);
        for (var k = 0; k < factors.Length; k++)
            MatrixKernel.AddScaled(factors[k], loadingsByFactor[k], Shifts);
    }

    private double ComputeNoiseWeight(int name)
    {
        var explainedVariance = loadingsByFactor.Sum(loadings => loadings[name] * loadings[name]);
        return FactorLoading.IdiosyncraticWeight(Math.Min(1, Math.Sqrt(explainedVariance)));
    }
}
