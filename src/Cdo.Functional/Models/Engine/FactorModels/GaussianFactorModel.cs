using Cdo.Functional.Kernels;
using Cdo.Functional.Numerics;

namespace Cdo.Functional.Models;

/// <summary>p(M) = Phi((Phi^-1(P) - a M) / sqrt(1 - a^2)): Cao et al. (2007), eq. 8.</summary>
internal sealed class GaussianFactorModel : LoadedFactorModel
{
    private readonly Thresholds thresholds;
    private readonly double[] inverseWeights;

    public GaussianFactorModel(double[] loadings)
        : base(loadings)
    {
        thresholds = Thresholds.For(loadings, StandardNormal.Distribution);
        inverseWeights = Array.ConvertAll(loadings, loading => 1 / Thresholds.OwnWeight(loading));
    }

    private Thresholds Load(double[] marginals, QuadratureSettings sampling)
    {
        var offsets = thresholds.Offsets;
        NormalKernel.Quantile(marginals, offsets);
        for (var i = 0; sampling.WithSlopes && i < offsets.Length; i += Lane.Width)
            Lane.Store(
                Lane.Load(inverseWeights, i) / NormalKernel.Density(Lane.Load(offsets, i)),
                thresholds.OffsetSlopes,
                i
            );
        for (var i = 0; i < offsets.Length; i++)
            offsets[i] *= inverseWeights[i];
        return thresholds;
    }

    protected override IEnumerable<FactorScenarios> Scenarios(double[] marginals, QuadratureSettings sampling) =>
        Unloaded
            ? [new IndependentScenarios(marginals)]
            : [new ThresholdScenarios(Load(marginals, sampling), thresholds.NormalRule(sampling))];
}
