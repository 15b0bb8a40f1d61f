using Cdo.Functional.Kernels;

namespace Cdo.Functional.Numerics;

/// <summary>Any smooth density with one peak, as polynomials on cells that widen away from the peak. Probabilities are within about 1e-11.</summary>
internal sealed class TabulatedDistribution : Distribution
{
    private const int CoarsestBits = 3;
    private const int FinestBits = 10;
    private const int MostOctaves = 100;

    /// <summary>The coefficients of the Legendre polynomials P0 to P7, and of their integrals from t to 1.</summary>
    private static readonly (Lanes Polynomial, Lanes Integral)[] Basis = MakeBasis();

    private readonly CellGrid grid;
    private readonly Lanes[] cdf;
    private readonly Lanes[] density;

    /// <summary>By row, the probability beyond the cell's near edge.</summary>
    private readonly double[] beyond;

    private TabulatedDistribution(CellGrid grid, List<Lanes>[] sides, double total)
    {
        this.grid = grid;
        var rows = 2 * (Math.Max(sides[0].Count, sides[1].Count) + 1);
        (cdf, density, beyond) = (new Lanes[rows], new Lanes[rows], new double[rows]);
        for (var row = rows - 1; row >= 0; row--)
        {
            var (cell, side) = Math.DivRem(row, 2);
            var series = cell < sides[side].Count ? sides[side][cell] / total : default;
            var (further, half) = (row + 2 < rows ? beyond[row + 2] : 0, (grid.Edge(cell + 1) - grid.Edge(cell)) / 2);
            var tail = Vector512.CreateScalar(further);
            for (var n = 0; n < Lane.Width; n++)
                (density[row], tail) = (
                    density[row] + (series[n] * Basis[n].Polynomial),
                    tail + (half * series[n] * Basis[n].Integral)
                );
            cdf[row] = side == 0 ? tail : Vector512.CreateScalar(1.0) - tail;
            beyond[row] = further + (2 * half * series[0]);
        }

        // Panels may grow faster in heavier tails. A law that needed fine cells needs narrow panels too.
        var (low, high) = Window(1e-15);
        var growth = Math.Clamp(
            0.3 * Math.Pow(Math.Min(grid.Centre - low, high - grid.Centre) / grid.Scale / 8, 0.4),
            0.3,
            1
        );
        var roughness = Math.Min(1, Math.ScaleB(1, CoarsestBits + 2 - grid.Bits));
        SteepRegion = new SteepRegion(
            grid.Centre,
            grid.Scale * roughness,
            growth * roughness,
            Math.Max(grid.Centre - low, high - grid.Centre)
        );
    }

    public override SteepRegion SteepRegion { get; }

    public static Fin<Distribution> Tabulate(Func<double, double> density, string path, WorkMeter meter) =>
        Transitional.Catch<Distribution>(() => TabulateOrThrow(density, path, meter));

    private static TabulatedDistribution TabulateOrThrow(Func<double, double> density, string path, WorkMeter meter)
    {
        var tab = new WorkBatch(meter);
        AbortException Refusal(string found) =>
            new(FaultKind.OutOfRange, path, found, "a finite, smooth density with one peak that integrates to 1");
        double Sample(double x)
        {
            tab.Add(100);
            double value;
            try
            {
                value = density(x);
            }
            catch (Exception error) when (error is not OutOfMemoryException)
            {
                throw Refusal($"a density that failed at {Text.Show(x)}: {error.Message}");
            }

            return value is >= 0 and < double.PositiveInfinity
                ? value
                : throw Refusal($"a density of {Text.Show(value)} at {Text.Show(x)}");
        }

        var (centre, scale) = Peak(Sample);
        for (var bits = CoarsestBits; ; bits++)
        {
            var grid = new CellGrid(centre, scale, bits);
            var (left, right) = (Side(Sample, grid, -1), Side(Sample, grid, 1));
            var (roughness, total) = (Math.Max(left.Error, right.Error), left.Mass + right.Mass);
            if (roughness > 5e-12 && bits < FinestBits)
                continue;
            if (roughness > 1e-9)
                throw Refusal("a density too close to having a jump or a spike to be tabulated");
            return Math.Abs(total - 1) <= 1e-6
                ? new TabulatedDistribution(grid, [left.Cells, right.Cells], total)
                : throw Refusal($"a density that integrates to {Text.Rounded(total)}");
        }
    }

    public override Lanes Cdf(Lanes x) => Lane.Clamp(TableKernel.Evaluate(cdf, grid, x), 0, 1);

    public override Lanes Density(Lanes x) => Vector512.MaxNative(TableKernel.Evaluate(density, grid, x), default);

    public override void Cdf(
        ReadOnlySpan<double> offsets,
        ReadOnlySpan<double> gains,
        Lanes x,
        Span<Lanes> destination
    ) => TableKernel.Evaluate(cdf, grid, offsets, gains, x, destination, 1);

    public override void Density(
        ReadOnlySpan<double> offsets,
        ReadOnlySpan<double> gains,
        Lanes x,
        Span<Lanes> destination
    ) => TableKernel.Evaluate(density, grid, offsets, gains, x, destination, double.MaxValue);

    public override (double Low, double High) Window(double tail)
    {
        double Distance(int row)
        {
            while (row + 2 < beyond.Length && beyond[row] > tail)
                row += 2;
            return grid.Edge(row / 2);
        }

        return (grid.Centre - Distance(0), grid.Centre + Distance(1));
    }

    /// <summary>The Legendre series of the density on each cell, outwards until an octave holds no probability.</summary>
    private static (List<Lanes> Cells, double Mass, double Error) Side(
        Func<double, double> density,
        CellGrid grid,
        int direction
    )
    {
        List<Lanes> cells = [];
        double mass = 0,
            error = 0;
        Span<double> values = stackalloc double[Lane.Width];
        for (var cell = 0; cell < MostOctaves << grid.Bits; cell++)
        {
            var (near, half) = (grid.Edge(cell), (grid.Edge(cell + 1) - grid.Edge(cell)) / 2);
            for (var i = 0; i < Lane.Width; i++)
                values[i] = density(grid.Centre + (direction * (near + (half * (1 + PanelRule.Nodes[i])))));

            var weighted = Lane.Load(values, 0) * PanelRule.Weights;
            for (var n = 0; n < Lane.Width; n++)
                values[n] = (n + 0.5) * Vector512.Dot(weighted, PanelRule.Legendre[n]);
            cells.Add(Lane.Load(values, 0));
            (mass, error) = (mass + (2 * half * values[0]), Math.Max(error, half * Math.Abs(values[7]) / 16));
            if (values[0] * (near + grid.Scale) < 1e-18)
                break;
        }

        return (cells, mass, error);
    }

    /// <summary>The mode, by a scan and a golden-section search, and the nearer distance at which the density falls by e^-1/2.</summary>
    private static (double Centre, double Scale) Peak(Func<double, double> density)
    {
        const double Golden = 0.3819660112501051;
        var best = Enumerable.Range(-24, 49).Select(i => (X: i / 8.0, F: density(i / 8.0))).MaxBy(point => point.F);
        double low = best.X - 0.125,
            high = best.X + 0.125;
        for (var i = 0; i < 50; i++)
        {
            var x =
                best.X - low > high - best.X ? best.X - (Golden * (best.X - low)) : best.X + (Golden * (high - best.X));
            var worse = (X: x, F: density(x));
            if (worse.F > best.F)
                (best, worse) = (worse, best);
            (low, high) = worse.X < best.X ? (worse.X, high) : (low, worse.X);
        }

        var scale = 1.0;
        while (scale > 1e-9 && Math.Min(density(best.X - scale), density(best.X + scale)) < 0.59 * best.F)
            scale /= 1.15;
        return (best.X, scale);
    }

    private static (Lanes, Lanes)[] MakeBasis()
    {
        static Lanes TimesT(Lanes p) => Vector512.Shuffle(p, Vector512.Create(8, 0, 1, 2, 3, 4, 5, 6));
        List<Lanes> p = [Vector512.CreateScalar(1.0), TimesT(Vector512.CreateScalar(1.0))];
        for (var n = 1; n < 7; n++)
            p.Add(((((2 * n) + 1) * TimesT(p[n])) - (n * p[n - 1])) / (n + 1));

        // The integral of P7 has degree 8 and is left out. It vanishes at both edges, so the table stays continuous.
        return
        [
            .. p.Select(
                (polynomial, n) =>
                    (
                        polynomial,
                        n == 0 ? p[0] - p[1]
                        : n == 7 ? default
                        : (p[n - 1] - p[n + 1]) / ((2 * n) + 1)
                    )
            ),
        ];
    }
}
