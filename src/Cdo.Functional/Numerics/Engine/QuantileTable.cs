using Cdo.Functional.Kernels;

namespace Cdo.Functional.Numerics;

/// <summary>
/// The quantiles of a law whose distribution function is costly. The quantile is interpolated against the log-odds,
/// on cells that are built when first needed, so it serves one thread.
/// </summary>
/// <param name="tails">The probabilities below and above a point.</param>
/// <param name="centre">A point near the peak.</param>
/// <param name="scale">The width of the peak.</param>
/// <param name="meter">Counts the work, where a pool can have a law for each name.</param>
internal sealed class QuantileTable(
    Func<double, (double Below, double Above)> tails,
    double centre,
    double scale,
    WorkMeter? meter = null
) : IQuantiles
{
    /// <summary>Probabilities nearer than this to 0 or 1 have the quantile of this one.</summary>
    private const double Edge = 1e-13;

    private const double CellStep = 0.2;
    private const int MostCells = 500;

    private readonly Dictionary<int, double> edges = [];
    private readonly Dictionary<int, Cell> cells = [];
    private Cell? recent;

    public static QuantileTable Invert(Distribution law) =>
        new(
            x => law.Cdf(Lane.Broadcast(x))[0] is var p ? (p, 1 - p) : default,
            law.SteepRegion.Centre,
            law.SteepRegion.Scale
        );

    /// <summary>The quantiles of a M + b Z, for independent M and Z.</summary>
    public static QuantileTable InvertSum(FactorDensity common, double a, Distribution own, double b, WorkMeter meter)
    {
        meter.Spend(1000);
        var (low, high) = common.Window(1e-17);
        return a == 0
            ? Invert(own)
            : new(
                x => Tails(common, low, high, own, x / b, a / b),
                (a * common.SteepRegion.Centre) + (b * own.SteepRegion.Centre),
                (a * common.SteepRegion.Scale) + (b * own.SteepRegion.Scale),
                meter
            );
    }

    /// <summary>The integrals of link.Cdf(offset - gain x) and of its complement, over the factor x from low to high.</summary>
    public static (double Below, double Above) Tails(
        FactorDensity factor,
        double low,
        double high,
        Distribution link,
        double offset,
        double gain
    )
    {
        var rule = PanelRule.Lay(
            factor,
            low,
            high,
            gain > 0 ? [link.SteepRegion.Through(offset, gain)] : [],
            density: 1.2
        );
        Lanes below = default,
            above = default;
        for (var block = 0; block < rule.Blocks; block++)
        {
            var (nodes, weights) = rule.Block(block);
            var p = link.Cdf(Lane.MultiplyAdd(nodes, Lane.Broadcast(-gain), offset));
            (below, above) = (Lane.MultiplyAdd(weights, p, below), Lane.MultiplyAdd(weights, Lanes.One - p, above));
        }

        return (Vector512.Sum(below), Vector512.Sum(above));
    }

    public (double Value, double Slope) At(double probability)
    {
        var p = Math.Clamp(probability, Edge, 1 - Edge);
        var odds = Math.Log(p / (1 - p));
        if (recent is null || odds < recent.Odds[0] || odds >= recent.Odds[^1])
        {
            var index = recent?.Index ?? 0;
            while (index > -MostCells && odds < EdgeOdds(index))
                index--;
            while (index < MostCells && odds >= EdgeOdds(index + 1))
                index++;
            recent = CellAt(index);
        }

        var (value, slope) = recent.Reliable ? Interpolate(recent.Odds, recent.Inverse, odds) : Solve(recent, odds);
        return (value, slope / (p * (1 - p)));
    }

    public double Cdf(double x)
    {
        var cell = CellAt(
            (int)Math.Clamp(Math.Floor(Math.Asinh((x - centre) / scale) / CellStep), -MostCells, MostCells)
        );
        return 1 / (1 + Math.Exp(-(cell.Reliable ? Interpolate(cell.Points, cell.Forward, x).Value : Odds(x))));
    }

    private static double[] DividedDifferences(double[] nodes, double[] values)
    {
        double[] table = [.. values];
        for (var order = 1; order < table.Length; order++)
        {
            for (var i = table.Length - 1; i >= order; i--)
                table[i] = (table[i] - table[i - 1]) / (nodes[i] - nodes[i - order]);
        }

        return table;
    }

    private static (double Value, double Slope) Interpolate(double[] nodes, double[] differences, double x)
    {
        double value = differences[^1],
            slope = 0;
        for (var i = differences.Length - 2; i >= 0; i--)
            (value, slope) = ((value * (x - nodes[i])) + differences[i], (slope * (x - nodes[i])) + value);
        return (value, slope);
    }

    private (double Value, double Slope) Solve(Cell cell, double odds)
    {
        var (width, above) = (cell.Points[^1] - cell.Points[0], Math.Max(1, Array.FindIndex(cell.Odds, y => y > odds)));
        var x = Roots.FindBetween(
            x => Odds(x) - odds,
            (cell.Points[above - 1], cell.Odds[above - 1] - odds),
            (cell.Points[above], cell.Odds[above] - odds),
            1e-11 * width
        );
        return (x, 2e-4 * width / Math.Max(1e-12, Odds(x + (1e-4 * width)) - Odds(x - (1e-4 * width))));
    }

    private double Odds(double x)
    {
        meter?.Spend(3000);
        var (below, above) = tails(x);
        return Math.Log(Math.Max(below, 1e-100) / Math.Max(above, 1e-100));
    }

    private double Point(int edge) => centre + (scale * Math.Sinh(edge * CellStep));

    private double EdgeOdds(int edge) => edges.TryGetValue(edge, out var odds) ? odds : edges[edge] = Odds(Point(edge));

    private Cell CellAt(int index)
    {
        if (cells.TryGetValue(index, out var known))
            return known;

        // Chebyshev points, ends included. One more point in the middle tests the fit.
        double low = Point(index),
            high = Point(index + 1),
            middle = (low + high) / 2;
        double[] points =
        [
            .. Enumerable.Range(0, 8).Select(i => middle - ((high - low) / 2 * Math.Cos(Math.PI * i / 7))),
        ];
        double[] odds = [EdgeOdds(index), .. points[1..^1].Select(Odds), EdgeOdds(index + 1)];
        var (inverse, test) = (DividedDifferences(odds, points), Odds(middle));
        var miss = Math.Abs(Interpolate(odds, inverse, test).Value - middle) * (odds[^1] - odds[0]) / (high - low);
        return cells[index] = new Cell(
            index,
            points,
            odds,
            inverse,
            DividedDifferences(points, odds),
            miss < Math.Min(1e-3, 1e-10 + (3e-11 * Math.Exp(Math.Min(Math.Abs(odds[0]), Math.Abs(odds[^1])))))
        );
    }

    private sealed record Cell(
        int Index,
        double[] Points,
        double[] Odds,
        double[] Inverse,
        double[] Forward,
        bool Reliable
    );
}
