using Cdo.Functional.Kernels;
using Cdo.Functional.Numerics;

namespace Cdo.Functional.Models;

/// <summary>No dependence: one scenario, with the marginal probabilities themselves.</summary>
internal sealed class IndependentScenarios(double[] marginals) : FactorScenarios(PointRule.Certain)
{
    public override void FillProbabilities(Lanes nodes, Span<Lanes> probabilities)
    {
        for (var row = 0; row < marginals.Length; row++)
            probabilities[row] = Lane.Broadcast(marginals[row]);
    }

    public override void FillSlopes(Lanes nodes, Span<Lanes> slopes) => slopes.Fill(Lanes.One);
}
