using Cdo.Functional.Models;

namespace Cdo.Functional.Losses;

/// <summary>
/// The base loss B(K) = E[min(L, K)] at the points of one base correlation curve, each under the Gaussian copula at its
/// own correlation. Strikes and losses are shares of the pool, measured from what it has already lost.
/// </summary>
/// <param name="PastLoss">What the pool has already lost.</param>
/// <param name="Points">All the points of the curve, ascending.</param>
/// <param name="Nodes">Zero, the points that the loss can pass, and the largest loss.</param>
/// <param name="LossAtNodes">The base loss at [node][date].</param>
internal sealed record BaseCurve(double PastLoss, BasePoint[] Points, BasePoint[] Nodes, DualEstimate[][] LossAtNodes)
{
    /// <summary>Strikes this close differ only by rounding.</summary>
    private const double Rounding = 1e-12;

    /// <summary>Interval j runs from node j to node j + 1.</summary>
    public int Intervals => Nodes.Length - 1;

    public int Dates => LossAtNodes[0].Length;

    /// <param name="quotedPoints">Ascending points, with strikes as shares of the original pool.</param>
    /// <param name="pastLoss">What the pool has already lost.</param>
    /// <param name="largestLoss">The most that it can still lose.</param>
    /// <param name="integrator">The source of losses under the Gaussian copula.</param>
    public static Fin<BaseCurve> Create(
        BasePoint[] quotedPoints,
        double pastLoss,
        double largestLoss,
        GaussianLayerIntegrator integrator
    )
    {
        var points = Array.ConvertAll(quotedPoints, point => point with { Detach = point.Detach - pastLoss });
        var nodes = PlaceNodes(points, largestLoss);
        return nodes
            .Traverse(node => integrator.ExpectBetween(Quantity.Loss, node.Correlation, 0, node.Detach))
            .Map(lossAtNodes => new BaseCurve(pastLoss, points, nodes, lossAtNodes));
    }

    public double MeasureWidth(int interval) => Nodes[interval + 1].Detach - Nodes[interval].Detach;

    /// <summary>The slope of B across an interval, which is the expected share of that tranche that is lost.</summary>
    public DualEstimate MeasureSlope(int interval, int date) =>
        1 / MeasureWidth(interval) * (LossAtNodes[interval + 1][date] - LossAtNodes[interval][date]);

    /// <summary>Each interval that has any width, with its expected loss at the last date.</summary>
    public BaseInterval[] DescribeIntervals()
    {
        BaseInterval Describe(int interval) =>
            new(
                Attach: Nodes[interval].Detach + PastLoss,
                Detach: Nodes[interval + 1].Detach + PastLoss,
                Loss: MeasureSlope(interval, Dates - 1).Estimate
            );

        return [.. Enumerable.Range(0, Intervals).Where(interval => MeasureWidth(interval) > 0).Select(Describe)];
    }

    /// <summary>The base loss by date, for each of some strikes.</summary>
    public Fin<Dictionary<double, DualEstimate[]>> ExpectBaseLosses(
        IEnumerable<double> strikes,
        StrikeInterpolation interpolation,
        GaussianLayerIntegrator integrator,
        WorkMeter meter
    )
    {
        Dictionary<double, DualEstimate[]> lossByStrike = [];
        List<double> betweenNodes = [];
        foreach (var strike in strikes.Distinct())
        {
            var node = FindNode(strike);
            if (node >= 0)
                lossByStrike[strike] = LossAtNodes[node];
            else
                betweenNodes.Add(strike);
        }

        var interpolated =
            interpolation == StrikeInterpolation.LinearCorrelation
                ? betweenNodes.Traverse(strike => ExpectAtInterpolatedCorrelation(strike, integrator))
                : ConcaveInterpolation.Interpolate(this, [.. betweenNodes], integrator, meter);
        if (interpolated.Failed(out var losses, out var error))
            return error;

        for (var i = 0; i < losses.Length; i++)
            lossByStrike[betweenNodes[i]] = losses[i];
        return lossByStrike;
    }

    /// <summary>
    /// What recoveries retire, by date, of the base tranche that ends at a share of the original pool. They retire the
    /// pool from the top, and so reach that tranche once they pass 1 - detach.
    /// </summary>
    public Fin<DualEstimate[]> ExpectRetired(double detach, double pastRecovered, GaussianLayerIntegrator integrator)
    {
        var correlation = InterpolateCorrelation(Points, detach - PastLoss);
        var cushion = Math.Max(0, 1 - detach - pastRecovered);
        return integrator.ExpectBetween(Quantity.Recovered, correlation, cushion, 1);
    }

    /// <summary>No correlation moves the base loss at either end, so the ends take that of the nearest point.</summary>
    private static BasePoint[] PlaceNodes(BasePoint[] points, double largestLoss)
    {
        var inside = Array.FindAll(points, point => point.Detach > Rounding && point.Detach < largestLoss - Rounding);
        if (inside.Length > 0)
            return
            [
                new BasePoint(0, inside[0].Correlation),
                .. inside,
                new BasePoint(largestLoss, inside[^1].Correlation),
            ];

        var correlation = InterpolateCorrelation(points, largestLoss);
        return [new BasePoint(0, correlation), new BasePoint(largestLoss, correlation)];
    }

    /// <summary>Linear between the points, and flat beyond them.</summary>
    private static double InterpolateCorrelation(BasePoint[] points, double strike)
    {
        var next = Array.FindIndex(points, point => point.Detach >= strike);
        if (next < 0)
            return points[^1].Correlation;
        if (next == 0)
            return points[0].Correlation;

        var below = points[next - 1];
        var above = points[next];
        var share = (strike - below.Detach) / (above.Detach - below.Detach);
        return Math.Clamp(double.Lerp(below.Correlation, above.Correlation, share), 0, 1);
    }

    /// <summary>The node at a strike, or -1. A strike past the largest loss is at the last node.</summary>
    private int FindNode(double strike)
    {
        var reachable = Math.Min(strike, Nodes[^1].Detach);
        return Array.FindIndex(Nodes, node => Math.Abs(node.Detach - reachable) <= Rounding);
    }

    private Fin<DualEstimate[]> ExpectAtInterpolatedCorrelation(double strike, GaussianLayerIntegrator integrator) =>
        integrator.ExpectBetween(Quantity.Loss, InterpolateCorrelation(Points, strike), 0, strike);
}
