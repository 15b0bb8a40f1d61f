using Cdo.Functional.Models;
using Cdo.Functional.Numerics;

namespace Cdo.Functional.Losses;

/// <summary>
/// The expected loss of base tranches on one base correlation curve, at each date. Strikes and losses are shares of the
/// pool, measured from what it has already lost.
/// </summary>
/// <remarks>
/// Between two points the loss is their chord plus a multiple of the bulge that the Gaussian copula has there at the mean
/// correlation. The multiple starts at the ratio of the two chords, which gives the copula itself on a flat curve, and is
/// cut back until the slope falls across every point. So the result is increasing and concave wherever the points are.
/// </remarks>
internal sealed class BaseCurve
{
    /// <summary>A slope may rise by this much across a point, so that rounding does not bend a flat curve.</summary>
    private const double Noise = 1e-7;

    private readonly LossModel problem;
    private readonly double[] times;
    private readonly Discretisation resolution;
    private readonly double scale;
    private readonly List<LayerInput> ingredients;
    private readonly BasePoint[] points;

    /// <summary>Zero, the points that the loss can pass, and the largest loss.</summary>
    private readonly BasePoint[] nodes;
    private readonly DualEstimate[][] atNodes;

    /// <param name="problem">The pool; its copula is not used.</param>
    /// <param name="curve">Ascending points.</param>
    /// <param name="times">The dates.</param>
    /// <param name="resolution">The effort.</param>
    /// <param name="scale">One over the width of the thinnest tranche wanted, by which errors will be multiplied.</param>
    /// <param name="ingredients">Receives each layer that is computed.</param>
    public BaseCurve(
        LossModel problem,
        BasePoint[] curve,
        double[] times,
        Discretisation resolution,
        double scale,
        List<LayerInput> ingredients
    )
    {
        (this.problem, this.times, this.resolution, this.scale, this.ingredients) = (
            problem,
            times,
            resolution,
            scale,
            ingredients
        );
        points = Array.ConvertAll(curve, point => point with { Detach = point.Detach - problem.Pool.Past.Loss });
        var largest = Exposure.Create(problem.Pool, Quantity.Loss, problem.Pool.Meter).Largest;
        var inside = Array.FindAll(points, point => point.Detach > 1e-12 && point.Detach < largest - 1e-12);
        nodes =
        [
            new(0, inside is [var first, ..] ? first.Correlation : Correlation(largest)),
            .. inside,
            new(largest, inside is [.., var last] ? last.Correlation : Correlation(largest)),
        ];
        atNodes = Array.ConvertAll(nodes, node => Base(node.Detach, node.Correlation));
    }

    public Approximation Approximation { get; private set; }

    /// <summary>Each stretch between points, with its expected loss at the last date as a share of its width.</summary>
    public IEnumerable<(double From, double To, Estimate Loss)> Stretches() =>
        Enumerable
            .Range(0, nodes.Length - 1)
            .Where(j => Width(j) > 0)
            .Select(j =>
                (
                    nodes[j].Detach + problem.Pool.Past.Loss,
                    nodes[j + 1].Detach + problem.Pool.Past.Loss,
                    Chord(j, times.Length - 1).Estimate
                )
            );

    public Dictionary<double, DualEstimate[]> Losses(IEnumerable<double> strikes, StrikeInterpolation interpolation)
    {
        Dictionary<double, DualEstimate[]> losses = [];
        List<double> between = [];
        foreach (var strike in strikes.Distinct())
        {
            if (
                Array.FindIndex(nodes, node => Math.Abs(node.Detach - Math.Min(strike, nodes[^1].Detach)) <= 1e-12)
                is >= 0
                    and var node
            )
                losses[strike] = atNodes[node];
            else if (interpolation == StrikeInterpolation.LinearCorrelation)
                losses[strike] = Base(strike, Correlation(strike));
            else
                between.Add(strike);
        }

        var byStretch = between.ToLookup(strike => Array.FindLastIndex(nodes, node => node.Detach < strike));
        Shape?[] shapes =
        [
            .. Enumerable
                .Range(0, nodes.Length - 1)
                .Select(j =>
                    byStretch.Any(group => Math.Abs(group.Key - j) <= 1) ? ShapeOf(j, [.. byStretch[j]]) : null
                ),
        ];
        foreach (var group in byStretch)
        {
            foreach (var (index, strike) in group.Index())
            {
                problem.Pool.Meter.Spend(2000 * times.Length);
                losses[strike] = [.. times.Select((_, date) => Interpolate(shapes, group.Key, index, strike, date))];
            }
        }

        return losses;
    }

    /// <summary>What recoveries retire of the base tranche that ends at a share of the original pool.</summary>
    public DualEstimate[] Retired(double detach)
    {
        var past = problem.Pool.Past;
        return Expect(
            Quantity.Recovered,
            Correlation(detach - past.Loss),
            [new(Math.Max(0, 1 - detach - past.Recovered), 1, scale)]
        )[0];
    }

    private DualEstimate Interpolate(Shape?[] shapes, int j, int index, double strike, int date)
    {
        // How far the full multiple would lift the slope above the chord at a stretch's start, and sink it at its end.
        Dual Full(int s) =>
            shapes[s]!.Whole[date].Dual is { Value: > 1e-13 } whole
                ? Dual.Max(0, Chord(s, date).Dual * Width(s) / whole)
                : 0;
        Dual Bend(int s, DualEstimate[] slope, int sign) =>
            Full(s) * Dual.Max(0, sign * (slope[date].Dual - (shapes[s]!.Whole[date].Dual / Width(s))));
        Dual Allowed(int node)
        {
            if (node == nodes.Length - 1)
                return 1;
            var room = (node == 0 ? 1 : Chord(node - 1, date).Dual) - Chord(node, date).Dual;
            var wanted =
                Bend(node, shapes[node]!.FirstSlope, 1)
                + (node == 0 ? 0 : Bend(node - 1, shapes[node - 1]!.LastSlope, -1));
            return wanted.Value <= room.Value + Noise ? 1
                : room.Value <= 0 ? 0
                : room / wanted;
        }

        var (share, shape) = ((strike - nodes[j].Detach) / Width(j), shapes[j]!);
        var bulge = shape.Parts[index][date] - (share * shape.Whole[date]);
        return ((1 - share) * atNodes[j][date])
            + (share * atNodes[j + 1][date])
            + (Full(j) * Dual.Min(Allowed(j), Allowed(j + 1)) * bulge);
    }

    private Shape ShapeOf(int j, double[] strikes)
    {
        var (from, to, thin) = (nodes[j].Detach, nodes[j + 1].Detach, 1e-4 * Width(j));
        Layer[] layers =
        [
            new(from, to, scale),
            new(from, from + thin, 1 / thin),
            new(to - thin, to, 1 / thin),
            .. strikes.Select(strike => new Layer(from, strike, scale)),
        ];
        var curves = Expect(Quantity.Loss, (nodes[j].Correlation + nodes[j + 1].Correlation) / 2, layers);
        return new Shape(
            curves[0],
            Array.ConvertAll(curves[1], loss => 1 / thin * loss),
            Array.ConvertAll(curves[2], loss => 1 / thin * loss),
            curves[3..]
        );
    }

    private double Width(int j) => nodes[j + 1].Detach - nodes[j].Detach;

    private DualEstimate Chord(int j, int date) => 1 / Width(j) * (atNodes[j + 1][date] - atNodes[j][date]);

    private double Correlation(double strike) =>
        Array.FindIndex(points, point => point.Detach >= strike) switch
        {
            < 0 => points[^1].Correlation,
            0 => points[0].Correlation,
            var i => Math.Clamp(
                double.Lerp(
                    points[i - 1].Correlation,
                    points[i].Correlation,
                    (strike - points[i - 1].Detach) / (points[i].Detach - points[i - 1].Detach)
                ),
                0,
                1
            ),
        };

    private DualEstimate[] Base(double strike, double correlation) =>
        Expect(Quantity.Loss, correlation, [new(0, strike, scale)])[0];

    private DualEstimate[][] Expect(Quantity quantity, double correlation, Layer[] layers)
    {
        var plan = new LossIntegral(
            problem with
            {
                Copula = new Gaussian(correlation),
            },
            quantity,
            layers,
            resolution,
            times[^1]
        );
        Approximation = plan.Approximation > Approximation ? plan.Approximation : Approximation;
        plan.Meter.Spend(100.0 * layers.Length * times.Length);
        var first = ingredients.Count;
        ingredients.AddRange(layers.Select(layer => new LayerInput(plan.LossModel, quantity, layer)));
        return
        [
            .. plan.ExpectByDate(times)
                .Select(
                    (curve, i) =>
                        Array.ConvertAll(curve, loss =>
                            1 / layers[i].Scale * new DualEstimate(loss, new(loss.Value, [(first + i, 1)]))
                        )
                ),
        ];
    }

    /// <summary>The Gaussian copula on one stretch: its whole loss, its slopes at both ends, and its loss up to each strike wanted.</summary>
    private sealed record Shape(
        DualEstimate[] Whole,
        DualEstimate[] FirstSlope,
        DualEstimate[] LastSlope,
        DualEstimate[][] Parts
    );
}
