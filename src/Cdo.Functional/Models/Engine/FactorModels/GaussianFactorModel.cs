using Cdo.Functional.Kernels;
using Cdo.Functional.Numerics;

namespace Cdo.Functional.Models;

/// <summary>p(M) = Phi((Phi^-1(P) - a M) / b), with b = sqrt(1 - a^2): Cao et al. (2007), eq. 8.</summary>
internal sealed class GaussianFactorModel : LoadedFactorModel
{
    private readonly Thresholds thresholds;

    /// <summary>Each row's 1 / b.</summary>
    private readonly double[] inverseWeights;

    public GaussianFactorModel(double[] loadings)
        : base(loadings)
    {
        thresholds = Thresholds.FromLoadings(loadings, StandardNormal.Distribution);
        inverseWeights = Array.ConvertAll(loadings, loading => 1 / FactorLoading.IdiosyncraticWeight(loading));
    }

    protected override IEnumerable<FactorScenarios> ConditionOnFactors(
        double[] marginals,
        QuadratureSettings quadrature,
        WorkMeter meter
    )
    {
        if (AllLoadingsAreZero)
            return [new IndependentScenarios(marginals)];

        SetOffsets(marginals, quadrature.WithSlopes);
        return [new ThresholdScenarios(thresholds, thresholds.ChooseNormalRule(quadrature, meter))];
    }

    /// <summary>With the threshold c = Phi^-1(P), the offset is c / b, and its slope in P is 1 / (b phi(c)).</summary>
    private void SetOffsets(double[] marginals, bool withSlopes)
    {
        // The offsets hold c until the last step.
        var offsets = thresholds.Offsets;
        NormalKernel.Quantile(marginals, offsets);
        if (withSlopes)
        {
            for (var row = 0; row < offsets.Length; row += Lane.Width)
            {
                var density = NormalKernel.Density(Lane.Load(offsets, row));
                Lane.Store(Lane.Load(inverseWeights, row) / density, thresholds.OffsetSlopes, row);
            }
        }

        for (var row = 0; row < offsets.Length; row++)
            offsets[row] *= inverseWeights[row];
    }
}
