using static Cdo.Functional.Kernels.Lane;

namespace Cdo.Functional.Numerics;

/// <summary>
/// The quantiles of a distribution whose distribution function F is costly. The quantile x is interpolated against the
/// log-odds ln(F / (1 - F)), in which it is smooth far into both tails. Cell k runs from edge k to edge k + 1, and
/// edge k is at centre + scale sinh(k step). Cells are built when first needed, so a table serves one thread.
/// </summary>
/// <param name="tails">The probabilities below and above a point.</param>
/// <param name="centre">A point near the peak.</param>
/// <param name="scale">The width of the peak.</param>
/// <param name="meter">Counts the work, where a pool can have a distribution for each name.</param>
internal sealed class QuantileTable(
    Func<double, (double Below, double Above)> tails,
    double centre,
    double scale,
    WorkMeter? meter = null
) : IQuantiles
{
    /// <summary>Probabilities nearer than this to 0 or 1 have the quantile of this one.</summary>
    private const double SmallestProbability = 1e-13;

    /// <summary>Keeps the log-odds finite.</summary>
    private const double SmallestTail = 1e-100;

    /// <summary>Tuned: wider cells are fewer, but more of them fail their test and are solved point by point.</summary>
    private const double CellStep = 0.2;

    /// <summary>On each side. They reach sinh(100) scales, and end the search in a tail that never thins.</summary>
    private const int MostCells = 500;

    // The distribution of a sum leaves out no more of the common factor than rounding does. It is integrated with a
    // fifth more nodes than usual, which is tuned: it trades time for the error in default thresholds.
    private const double CommonFactorTail = 1e-17;
    private const double SumNodeDensity = 1.2;

    // Where a cell cannot be interpolated: the tolerance of the root, and the step of the central difference that
    // gives its slope. Both are shares of the cell's width.
    private const double RootTolerance = 1e-11;
    private const double DifferenceStep = 1e-4;

    /// <summary>Keeps the slope finite where rounding has made the log-odds flat.</summary>
    private const double LeastRise = 1e-12;

    private readonly Dictionary<int, double> logOddsByEdge = [];
    private readonly Dictionary<int, QuantileCell> cells = [];

    /// <summary>The cell of the last quantile, where the search for the next begins.</summary>
    private QuantileCell? recentCell;

    /// <summary>The quantiles of a distribution whose distribution function is at hand.</summary>
    public static QuantileTable Invert(Distribution distribution)
    {
        (double Below, double Above) TailsAt(double x)
        {
            var below = distribution.Cdf(Broadcast(x))[0];
            return (below, 1 - below);
        }

        return new QuantileTable(TailsAt, distribution.SteepRegion.Centre, distribution.SteepRegion.Scale);
    }

    /// <summary>
    /// The quantiles of a M + b Z, for a common factor M and an independent Z whose distribution function is H. They
    /// come from P(a M + b Z &lt; x) = E[H(x / b - (a / b) M)].
    /// </summary>
    public static QuantileTable InvertSum(
        FactorDensity common,
        double a,
        Distribution idiosyncratic,
        double b,
        WorkMeter meter
    )
    {
        meter.Spend(WorkCost.StartQuantilesOfSum);
        if (a == 0)
            return Invert(idiosyncratic);

        var (low, high) = common.FindRange(CommonFactorTail);
        (double Below, double Above) TailsAt(double x) =>
            IntegrateTails(common, low, high, idiosyncratic, offset: x / b, gain: a / b);

        var centre = (a * common.SteepRegion.Centre) + (b * idiosyncratic.SteepRegion.Centre);
        var scale = (a * common.SteepRegion.Scale) + (b * idiosyncratic.SteepRegion.Scale);
        return new QuantileTable(TailsAt, centre, scale, meter);
    }

    /// <summary>
    /// The integrals of link.Cdf(offset - gain x) and of its complement, over the factor x from low to high. Each is
    /// summed by itself, so that the smaller keeps its precision.
    /// </summary>
    public static (double Below, double Above) IntegrateTails(
        FactorDensity factor,
        double low,
        double high,
        Distribution link,
        double offset,
        double gain
    )
    {
        ReadOnlySpan<SteepRegion> steepRegions = gain > 0 ? [link.SteepRegion.InFactorTerms(offset, gain)] : [];
        var rule = PanelRule.LayPanels(factor, low, high, steepRegions, SumNodeDensity);
        Lanes below = default;
        Lanes above = default;
        for (var block = 0; block < rule.BlockCount; block++)
        {
            var (nodes, weights) = rule.GetBlock(block);
            var probability = link.Cdf(MultiplyAdd(nodes, Broadcast(-gain), offset));
            below = MultiplyAdd(weights, probability, below);
            above = MultiplyAdd(weights, Lanes.One - probability, above);
        }

        return (Vector512.Sum(below), Vector512.Sum(above));
    }

    public (double Value, double Slope) QuantileAt(double probability)
    {
        var p = Math.Clamp(probability, SmallestProbability, 1 - SmallestProbability);
        var logOdds = Math.Log(p / (1 - p));
        if (recentCell is null || recentCell.Excludes(logOdds))
            recentCell = FindCell(logOdds, start: recentCell?.Index ?? 0);

        var (quantile, slopeInLogOdds) = recentCell.IsReliable
            ? recentCell.QuantileOfLogOdds.Evaluate(logOdds)
            : SolveForQuantile(recentCell, logOdds);

        // The log-odds have slope 1 / (p (1 - p)).
        return (quantile, slopeInLogOdds / (p * (1 - p)));
    }

    public double Cdf(double x)
    {
        var position = Math.Asinh((x - centre) / scale) / CellStep;
        var cell = GetCell((int)Math.Clamp(Math.Floor(position), -MostCells, MostCells));
        var logOdds = cell.IsReliable ? cell.LogOddsOfPoint.Evaluate(x).Value : ComputeLogOdds(x);
        return 1 / (1 + Math.Exp(-logOdds));
    }

    /// <summary>Walks along the edges to the cell that holds the log-odds.</summary>
    private QuantileCell FindCell(double logOdds, int start)
    {
        var index = start;
        while (index > -MostCells && logOdds < GetLogOddsAtEdge(index))
            index--;

        while (index < MostCells && logOdds >= GetLogOddsAtEdge(index + 1))
            index++;

        return GetCell(index);
    }

    /// <summary>The quantile and its slope in the log-odds, from the distribution function itself.</summary>
    private (double Value, double Slope) SolveForQuantile(QuantileCell cell, double logOdds)
    {
        var width = cell.Points[^1] - cell.Points[0];
        var above = Math.Max(1, Array.FindIndex(cell.LogOdds, known => known > logOdds));
        var below = above - 1;
        var quantile = Roots.FindBetween(
            x => ComputeLogOdds(x) - logOdds,
            (cell.Points[below], cell.LogOdds[below] - logOdds),
            (cell.Points[above], cell.LogOdds[above] - logOdds),
            RootTolerance * width
        );

        var step = DifferenceStep * width;
        var rise = ComputeLogOdds(quantile + step) - ComputeLogOdds(quantile - step);
        return (quantile, 2 * step / Math.Max(LeastRise, rise));
    }

    private double ComputeLogOdds(double x)
    {
        meter?.Spend(WorkCost.QuantileTablePoint);
        var (below, above) = tails(x);
        return Math.Log(Math.Max(below, SmallestTail) / Math.Max(above, SmallestTail));
    }

    private double LocateEdge(int edge) => centre + (scale * Math.Sinh(edge * CellStep));

    private double GetLogOddsAtEdge(int edge)
    {
        if (!logOddsByEdge.TryGetValue(edge, out var logOdds))
        {
            logOdds = ComputeLogOdds(LocateEdge(edge));
            logOddsByEdge[edge] = logOdds;
        }

        return logOdds;
    }

    private QuantileCell GetCell(int index)
    {
        if (!cells.TryGetValue(index, out var cell))
        {
            var low = new FunctionPoint(LocateEdge(index), GetLogOddsAtEdge(index));
            var high = new FunctionPoint(LocateEdge(index + 1), GetLogOddsAtEdge(index + 1));
            cell = QuantileCell.Fit(index, low, high, ComputeLogOdds);
            cells[index] = cell;
        }

        return cell;
    }
}
