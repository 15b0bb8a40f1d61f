using Cdo.Functional.Kernels;
using Cdo.Functional.Numerics;

namespace Cdo.Functional.Models;

/// <summary>
/// Perfect dependence: one uniform variable U decides all, and a name defaults if U is below its marginal. The distinct
/// marginals cut [0, 1] into intervals, and scenario k is that U lies in the kth.
/// </summary>
internal sealed class ComonotoneScenarios : FactorScenarios
{
    private readonly double[] marginals;

    /// <summary>The upper end of each interval.</summary>
    private readonly double[] upperEnds;

    private ComonotoneScenarios(double[] marginals, double[] upperEnds, PointRule widths)
        : base(widths)
    {
        this.marginals = marginals;
        this.upperEnds = upperEnds;
    }

    public static ComonotoneScenarios Create(double[] marginals)
    {
        double[] upperEnds = [.. marginals.Append(1).Where(marginal => marginal > 0).Distinct().Order()];
        double[] widths = [.. upperEnds.Select((end, k) => k == 0 ? end : end - upperEnds[k - 1])];
        return new ComonotoneScenarios(marginals, upperEnds, new PointRule(widths));
    }

    public override void FillProbabilities(Lanes nodes, Span<Lanes> probabilities)
    {
        var ends = Lane.Load(upperEnds, (int)nodes[0], padding: 1);
        for (var row = 0; row < marginals.Length; row++)
        {
            var hasDefaulted = Vector512.LessThanOrEqual(ends, Lane.Broadcast(marginals[row]));
            probabilities[row] = hasDefaulted & Lanes.One;
        }
    }

    /// <summary>
    /// Zero, since a marginal moves the weights here. For slopes, models use a loading just short of 1 instead.
    /// </summary>
    public override void FillSlopes(Lanes nodes, Span<Lanes> slopes) => slopes.Clear();
}
