using Cdo.Functional.Kernels;
using Cdo.Functional.Models;
using Cdo.Functional.Numerics;

namespace Cdo.Functional.Losses;

/// <summary>In an infinitely granular pool, a call has a true kink where the conditional mean loss meets its strike.</summary>
internal static class Kinks
{
    /// <summary>The rule with an edge at each kink, so that every panel is smooth.</summary>
    public static PanelRule Split(
        PanelRule rule,
        FactorScenarios strand,
        double[] means,
        double[] strikes,
        Span<Lanes> work,
        WorkBatch tab
    )
    {
        var atEdges = new double[rule.Edges.Length];
        for (var i = 0; i < atEdges.Length; i += Lane.Width)
        {
            tab.Add(50 + (6 * work.Length));
            strand.FillProbabilities(Lane.Load(rule.Edges, i, rule.Edges[^1]), work);
            Lane.Store(Lane.Dot(means, work), atEdges, i);
        }

        List<double> edges = [.. rule.Edges];
        foreach (var strike in strikes)
        {
            if (Array.FindIndex(atEdges, mean => mean <= strike) is not (> 0 and var above))
                continue;

            // Each round keeps one ninth. The error left is of the second order in what remains.
            double low = rule.Edges[above - 1],
                width = rule.Edges[above] - low;
            for (var round = 0; round < 7; round++)
            {
                tab.Add(50 + (6 * work.Length));
                width /= Lane.Width + 1;
                strand.FillProbabilities(Lane.MultiplyAdd(Lanes.Indices + Lanes.One, Lane.Broadcast(width), low), work);
                low +=
                    width
                    * Vector512.Sum(Vector512.GreaterThan(Lane.Dot(means, work), Lane.Broadcast(strike)) & Lanes.One);
            }

            edges.Add(low + (width / 2));
        }

        edges.Sort();
        return rule with { Edges = [.. edges] };
    }
}
