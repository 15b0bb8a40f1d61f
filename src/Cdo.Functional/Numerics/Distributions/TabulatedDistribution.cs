using System.Runtime.CompilerServices;
using Cdo.Functional.Kernels;

namespace Cdo.Functional.Numerics;

/// <summary>
/// Any smooth density with one peak, as polynomials on cells that widen away from the peak. Probabilities are within
/// about 1e-11. Each table has a row for each cell, in the order of <see cref="CellGrid"/>.
/// </summary>
internal sealed record TabulatedDistribution : Distribution
{
    private const int LeftRow = 0;
    private const int RightRow = 1;

    /// <summary>Panels treat the distribution as flat where less than this lies beyond.</summary>
    private const double FlatTail = 1e-15;

    // Panels may grow faster in heavier tails: by 0.3 (reach / 8)^0.4, kept between 0.3 and 1, where the shorter tail
    // has that reach in scales. Tuned: it trades nodes for error, and gives the normal distribution its usual growth.
    private const double NormalGrowth = 0.3;
    private const double NormalReach = 8;
    private const double GrowthExponent = 0.4;
    private const double FastestGrowth = 1;

    /// <summary>A density that needed finer cells than these needs narrower panels too, in proportion. Tuned.</summary>
    private const int FinestSmoothBits = DensityFit.CoarsestBits + 2;

    private readonly CellGrid grid;
    private readonly Lanes[] cdfTable;
    private readonly Lanes[] densityTable;

    /// <summary>By row, the probability beyond the cell's near edge.</summary>
    private readonly double[] tailMasses;

    private TabulatedDistribution(CellGrid grid, Lanes[] cdfTable, Lanes[] densityTable, double[] tailMasses)
    {
        this.grid = grid;
        this.cdfTable = cdfTable;
        this.densityTable = densityTable;
        this.tailMasses = tailMasses;
        SteepRegion = DescribePeak(grid, FindRange(FlatTail));
    }

    public override SteepRegion SteepRegion { get; }

    /// <summary>
    /// Tabulates a density. If it throws, is negative or not finite, is too rough, or does not integrate to 1, the
    /// result is a fault at <paramref name="path"/>. Of several bad samples, that names the first.
    /// </summary>
    public static Fin<Distribution> Tabulate(Func<double, double> density, string path, WorkMeter meter) =>
        DensityFit.Create(density, path, meter).Map<Distribution>(Integrate);

    public override Lanes Cdf(Lanes x) => Lane.Clamp(TableKernel.Evaluate(cdfTable, grid, x), 0, 1);

    public override Lanes Density(Lanes x) =>
        Vector512.MaxNative(TableKernel.Evaluate(densityTable, grid, x), Lanes.Zero);

    public override void Cdf(
        ReadOnlySpan<double> offsets,
        ReadOnlySpan<double> gains,
        Lanes x,
        Span<Lanes> destination
    ) => TableKernel.Evaluate(cdfTable, grid, offsets, gains, x, destination, most: 1);

    public override void Density(
        ReadOnlySpan<double> offsets,
        ReadOnlySpan<double> gains,
        Lanes x,
        Span<Lanes> destination
    ) => TableKernel.Evaluate(densityTable, grid, offsets, gains, x, destination, most: double.MaxValue);

    public override (double Low, double High) FindRange(double tail) =>
        (grid.Centre - FindReach(LeftRow, tail), grid.Centre + FindReach(RightRow, tail));

    /// <summary>No two share their tables, so identity is equality. Models look one up for each row.</summary>
    public bool Equals(TabulatedDistribution? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => RuntimeHelpers.GetHashCode(this);

    /// <summary>
    /// Rescales the fit to a total of 1, and expands each cell's series in powers of t. Each tail is summed from its
    /// far end inwards, so that small probabilities keep their precision.
    /// </summary>
    private static TabulatedDistribution Integrate(DensityFit fit)
    {
        // One more cell, which is empty, serves all beyond the last.
        var cellCount = Math.Max(fit.Left.Series.Count, fit.Right.Series.Count) + 1;
        var rowCount = CellGrid.RowsPerCell * cellCount;
        var cdfTable = new Lanes[rowCount];
        var densityTable = new Lanes[rowCount];
        var tailMasses = new double[rowCount];
        for (var row = rowCount - 1; row >= 0; row--)
        {
            var cell = row / CellGrid.RowsPerCell;
            var isLeft = row % CellGrid.RowsPerCell == LeftRow;
            var side = isLeft ? fit.Left : fit.Right;
            var series = side.SeriesAt(cell) / fit.Mass;
            var halfWidth = fit.Grid.HalfWidth(cell);
            var nextRowOut = row + CellGrid.RowsPerCell;
            var massFurtherOut = nextRowOut < rowCount ? tailMasses[nextRowOut] : 0;

            // The probability beyond t is what lies further out, plus the integral of the series from t to 1.
            var tail = Vector512.CreateScalar(massFurtherOut);
            for (var n = 0; n <= LegendrePolynomials.HighestDegree; n++)
            {
                densityTable[row] += series[n] * LegendrePolynomials.Coefficients[n];
                tail += halfWidth * series[n] * LegendrePolynomials.IntegralsToOne[n];
            }

            cdfTable[row] = isLeft ? tail : Vector512.CreateScalar(1.0) - tail;
            tailMasses[row] = massFurtherOut + (2 * halfWidth * series[0]);
        }

        return new TabulatedDistribution(fit.Grid, cdfTable, densityTable, tailMasses);
    }

    private static SteepRegion DescribePeak(CellGrid grid, (double Low, double High) window)
    {
        var reachBelow = grid.Centre - window.Low;
        var reachAbove = window.High - grid.Centre;
        var heaviness = Math.Min(reachBelow, reachAbove) / grid.Scale / NormalReach;
        var growth = Math.Clamp(NormalGrowth * Math.Pow(heaviness, GrowthExponent), NormalGrowth, FastestGrowth);
        var narrowing = Math.Min(1, Math.ScaleB(1, FinestSmoothBits - grid.Bits));
        return new SteepRegion(
            grid.Centre,
            Scale: grid.Scale * narrowing,
            Growth: growth * narrowing,
            Reach: Math.Max(reachBelow, reachAbove)
        );
    }

    /// <summary>The distance to the first edge on one side with at most <paramref name="tail"/> beyond it.</summary>
    private double FindReach(int firstRow, double tail)
    {
        var row = firstRow;
        while (row + CellGrid.RowsPerCell < tailMasses.Length && tailMasses[row] > tail)
            row += CellGrid.RowsPerCell;

        return grid.NearEdge(row / CellGrid.RowsPerCell);
    }
}
