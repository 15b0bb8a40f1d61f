using Cdo.Functional.Kernels;
using Cdo.Functional.Models;
using Cdo.Functional.Numerics;

namespace Cdo.Functional.Losses;

/// <summary>
/// In an infinitely granular pool a call pays (E[L | M] - K)+, which has a true kink at the M where the conditional
/// mean loss meets the strike. This finds those points.
/// </summary>
internal static class Kinks
{
    /// <summary>
    /// Each round keeps a ninth of the interval, so these keep 2e-7 of a panel. The error is of the second order in
    /// that.
    /// </summary>
    private const int SearchRounds = 7;

    /// <summary>The rule with an edge at each kink, so that every panel is smooth.</summary>
    /// <param name="rule">Panels over the factor.</param>
    /// <param name="scenarios">The scenarios along that factor.</param>
    /// <param name="integral">The integral whose strikes make the kinks.</param>
    /// <param name="probabilities">Working space, with an entry for each row.</param>
    /// <param name="work">The thread's count of work.</param>
    public static PanelRule SplitPanels(
        PanelRule rule,
        FactorScenarios scenarios,
        LossIntegral integral,
        Span<Lanes> probabilities,
        WorkBatch work
    )
    {
        var meanLoss = new ConditionalMeanLoss(scenarios, integral.Exposure, probabilities, work);
        var lossAtEdges = new double[rule.Edges.Length];
        for (var edge = 0; edge < lossAtEdges.Length; edge += Lane.Width)
        {
            var nodes = Lane.Load(rule.Edges, edge, rule.Edges[^1]);
            Lane.Store(meanLoss.Evaluate(nodes), lossAtEdges, edge);
        }

        List<double> edges = [.. rule.Edges];
        foreach (var strike in integral.Calls.Strikes)
        {
            // The loss falls with the factor, so the kink is in the panel that ends at this edge, if any does.
            var edgeAfter = Array.FindIndex(lossAtEdges, loss => loss <= strike);
            if (edgeAfter > 0)
                edges.Add(FindKink(meanLoss, strike, rule.Edges[edgeAfter - 1], rule.Edges[edgeAfter]));
        }

        edges.Sort();
        return rule with { Edges = [.. edges] };
    }

    /// <summary>Like bisection, but eight points at once cut the interval in nine.</summary>
    private static double FindKink(ConditionalMeanLoss meanLoss, double strike, double low, double high)
    {
        var start = low;
        var width = high - low;
        for (var round = 0; round < SearchRounds; round++)
        {
            width /= Lane.Width + 1;
            var points = Lane.MultiplyAdd(Lanes.Indices + Lanes.One, Lane.Broadcast(width), start);
            var isBeforeKink = Vector512.GreaterThan(meanLoss.Evaluate(points), Lane.Broadcast(strike));
            var pointsBeforeKink = Vector512.Sum(isBeforeKink & Lanes.One);
            start += width * pointsBeforeKink;
        }

        return start + (width / 2);
    }

    /// <summary>E[L | M], as a function of the factor.</summary>
    private readonly ref struct ConditionalMeanLoss(
        FactorScenarios scenarios,
        Exposure exposure,
        Span<Lanes> workingSpace,
        WorkBatch work
    )
    {
        private readonly Span<Lanes> probabilities = workingSpace;

        public Lanes Evaluate(Lanes nodes)
        {
            work.Add(WorkCost.KinkSearchBlock(probabilities.Length));
            scenarios.FillProbabilities(nodes, probabilities);
            return Lane.Dot(exposure.MeansPerProbability, probabilities);
        }
    }
}
