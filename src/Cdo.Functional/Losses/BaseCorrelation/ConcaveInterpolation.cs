using Cdo.Functional.Numerics;

namespace Cdo.Functional.Losses;

/// <summary>The base loss between the nodes of a curve. It is increasing and concave wherever the nodes are.</summary>
/// <remarks>
/// Let a strike K lie a share u of the way along the interval from K0 to K1, whose <see cref="GaussianShape"/> is G.
/// <code>
///   B(K) = (1 - u) B(K0) + u B(K1) + r min(a0, a1) (G(K) - u G(K1)),    r = (B(K1) - B(K0)) / G(K1)
/// </code>
/// The first two terms are the straight line, and the last adds the curvature of G. With a0 = a1 = 1, a flat curve
/// gives the Gaussian copula itself. But curvature raises the slope of B just after a node, and lowers it just before.
/// So each node has a limit a = min(1, fall in the slope of the straight lines there / the sum of those two changes),
/// which keeps the slope falling across it.
/// </remarks>
/// <param name="Curve">The curve.</param>
/// <param name="Shapes">For each interval, its shape if it or a neighbour holds a strike.</param>
internal sealed record ConcaveInterpolation(BaseCurve Curve, GaussianShape?[] Shapes)
{
    /// <summary>A slope may rise by this much across a node, so that rounding does not bend a flat curve.</summary>
    private const double SlopeRounding = 1e-7;

    /// <summary>A smaller G(K1) is mostly rounding, and its interval is left straight.</summary>
    private const double LeastShapeLoss = 1e-13;

    /// <summary>The base loss at distinct strikes that lie strictly between nodes: result[strike][date].</summary>
    public static Fin<DualEstimate[][]> Interpolate(
        BaseCurve curve,
        double[] strikes,
        GaussianLayerIntegrator integrator,
        WorkMeter meter
    )
    {
        int FindInterval(int strike) => Array.FindLastIndex(curve.Nodes, node => node.Detach < strikes[strike]);
        var strikesByInterval = Enumerable.Range(0, strikes.Length).ToLookup(FindInterval);

        var shapes = new GaussianShape?[curve.Intervals];
        for (var interval = 0; interval < shapes.Length; interval++)
        {
            // The limit at a node depends on the shapes on both sides of it.
            if (!strikesByInterval.Any(group => Math.Abs(group.Key - interval) <= 1))
                continue;

            var strikesWithin = strikesByInterval[interval].Select(strike => strikes[strike]);
            var shape = GaussianShape.Create(
                curve.Nodes[interval],
                curve.Nodes[interval + 1],
                strikesWithin,
                integrator
            );
            if (shape.Failed(out shapes[interval], out var error))
                return error;
        }

        var interpolation = new ConcaveInterpolation(curve, shapes);
        var losses = new DualEstimate[strikes.Length][];
        foreach (var group in strikesByInterval)
        {
            foreach (var (placeInInterval, strike) in group.Index())
            {
                meter.Spend(WorkCost.BaseStrikeInterpolation(curve.Dates));
                losses[strike] = interpolation.InterpolateByDate(group.Key, placeInInterval, strikes[strike]);
            }
        }

        return losses;
    }

    private DualEstimate[] InterpolateByDate(int interval, int placeInInterval, double strike)
    {
        var shape = Shapes[interval]!;
        var u = (strike - Curve.Nodes[interval].Detach) / Curve.MeasureWidth(interval);
        var losses = new DualEstimate[Curve.Dates];
        for (var date = 0; date < losses.Length; date++)
        {
            var line = ((1 - u) * Curve.LossAtNodes[interval][date]) + (u * Curve.LossAtNodes[interval + 1][date]);
            var curvature = shape.AtStrikes[placeInInterval][date] - (u * shape.AtEnd[date]);
            var limit = Dual.Min(ComputeLimit(interval, date), ComputeLimit(interval + 1, date));
            losses[date] = line + (ComputeLossRatio(interval, date) * limit * curvature);
        }

        return losses;
    }

    /// <summary>r, the curve's loss in an interval over the Gaussian copula's, and at least 0.</summary>
    private Dual ComputeLossRatio(int interval, int date)
    {
        var shapeLoss = Shapes[interval]!.AtEnd[date].Dual;
        if (shapeLoss.Value <= LeastShapeLoss)
            return 0;

        var curveLoss = Curve.MeasureSlope(interval, date).Dual * Curve.MeasureWidth(interval);
        return Dual.Max(0, curveLoss / shapeLoss);
    }

    /// <summary>a, the share of their curvature that the intervals on both sides of a node may keep.</summary>
    private Dual ComputeLimit(int node, int date)
    {
        var isLast = node == Curve.Intervals;
        if (isLast)
            return 1;

        // The slope of B is the probability of passing the strike, so before the first node it is 1.
        var isFirst = node == 0;
        var slopeBefore = isFirst ? 1 : Curve.MeasureSlope(node - 1, date).Dual;
        var fallAvailable = slopeBefore - Curve.MeasureSlope(node, date).Dual;

        var fallNeeded = ComputeRiseAtStart(node, date) + (isFirst ? 0 : ComputeDipAtEnd(node - 1, date));
        if (fallNeeded.Value <= fallAvailable.Value + SlopeRounding)
            return 1;

        return fallAvailable.Value <= 0 ? 0 : fallAvailable / fallNeeded;
    }

    /// <summary>r (G'(K0) - G(K1) / width): how far full curvature lifts the slope above the line's.</summary>
    private Dual ComputeRiseAtStart(int interval, int date)
    {
        var rise = Shapes[interval]!.SlopeAtStart[date].Dual - ComputeMeanShapeSlope(interval, date);
        return ComputeLossRatio(interval, date) * Dual.Max(0, rise);
    }

    /// <summary>r (G(K1) / width - G'(K1)): how far full curvature sinks the slope below the line's.</summary>
    private Dual ComputeDipAtEnd(int interval, int date)
    {
        var rise = Shapes[interval]!.SlopeAtEnd[date].Dual - ComputeMeanShapeSlope(interval, date);
        return ComputeLossRatio(interval, date) * Dual.Max(0, -1 * rise);
    }

    private Dual ComputeMeanShapeSlope(int interval, int date) =>
        Shapes[interval]!.AtEnd[date].Dual / Curve.MeasureWidth(interval);
}
