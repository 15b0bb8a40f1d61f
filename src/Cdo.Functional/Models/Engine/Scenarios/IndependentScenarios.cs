using Cdo.Functional.Kernels;
using Cdo.Functional.Numerics;

namespace Cdo.Functional.Models;

/// <summary>No dependence: one scenario, with the marginal probabilities themselves.</summary>
internal sealed class IndependentScenarios(double[] marginals) : FactorScenarios(PointRule.Certain)
{
    public override void FillProbabilities(Lanes x, Span<Lanes> probabilities)
    {
        for (var i = 0; i < marginals.Length; i++)
            probabilities[i] = Lane.Broadcast(marginals[i]);
    }

    public override void FillSlopes(Lanes x, Span<Lanes> slopes) => slopes.Fill(Lanes.One);
}
