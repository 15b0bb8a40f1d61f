using Cdo.Functional.Kernels;
using Cdo.Functional.Numerics;

namespace Cdo.Functional.Models;

/// <summary>Perfect dependence: one uniform variable U decides all, and a name defaults if U is below its marginal.</summary>
internal sealed class ComonotoneScenarios : FactorScenarios
{
    private readonly double[] marginals;
    private readonly double[] levels;

    private ComonotoneScenarios(double[] marginals, double[] levels)
        : base(new PointRule([.. levels.Select((level, k) => level - (k == 0 ? 0 : levels[k - 1]))])) =>
        (this.marginals, this.levels) = (marginals, levels);

    /// <summary>Scenario k is U between the kth distinct marginal and the one before.</summary>
    public static ComonotoneScenarios Create(double[] marginals) =>
        new(marginals, [.. marginals.Append(1).Where(p => p > 0).Distinct().Order()]);

    public override void FillProbabilities(Lanes x, Span<Lanes> probabilities)
    {
        var level = Lane.Load(levels, (int)x[0], padding: 1);
        for (var i = 0; i < marginals.Length; i++)
            probabilities[i] = Vector512.LessThanOrEqual(level, Lane.Broadcast(marginals[i])) & Lanes.One;
    }

    /// <summary>Zero: a marginal moves the weights here. For slopes, models use a loading just short of 1 instead.</summary>
    public override void FillSlopes(Lanes x, Span<Lanes> slopes) => slopes.Clear();
}
