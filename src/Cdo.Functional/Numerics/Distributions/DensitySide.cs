using Cdo.Functional.Kernels;

namespace Cdo.Functional.Numerics;

/// <summary>A density on one side of its peak, cell by cell outwards.</summary>
/// <param name="Series">
/// By cell, c0 to c7 such that the density is the sum of c(n) P(n, t), as t runs from -1 to 1 outwards across it.
/// </param>
/// <param name="Mass">The probability on this side.</param>
/// <param name="Error">The largest estimated error in probability on any cell.</param>
internal sealed record DensitySide(ValueArray<Lanes> Series, double Mass, double Error)
{
    /// <summary>Ends the sweep of a tail that never thins, at 2^100 scales.</summary>
    private const int MostOctaves = 100;

    /// <summary>The sweep ends when an octave holds about this little, which is lost in rounding.</summary>
    private const double NegligibleMass = 1e-18;

    /// <summary>
    /// A cell's distribution function leaves out the integral of c7 P7, which is less than this share of c7 x the half
    /// width. That stands for its error.
    /// </summary>
    private const double ErrorPerLastCoefficient = 1.0 / 16;

    /// <summary>Sweeps from the centre, leftwards for a direction of -1 and rightwards for 1.</summary>
    public static DensitySide Fit(DensitySampler sampler, CellGrid grid, int direction)
    {
        List<Lanes> seriesByCell = [];
        var mass = 0.0;
        var error = 0.0;
        var mostCells = MostOctaves << grid.Bits;
        for (var cell = 0; cell < mostCells; cell++)
        {
            var nearEdge = grid.NearEdge(cell);
            var halfWidth = grid.HalfWidth(cell);
            var distances = Lane.Broadcast(nearEdge) + (halfWidth * (Lanes.One + PanelRule.Nodes));
            var series = FitSeries(sampler, points: Lane.Broadcast(grid.Centre) + (direction * distances));
            seriesByCell.Add(series);

            var meanDensity = series[0];
            var lastCoefficient = series[LegendrePolynomials.HighestDegree];
            mass += 2 * halfWidth * meanDensity;
            error = Math.Max(error, halfWidth * Math.Abs(lastCoefficient) * ErrorPerLastCoefficient);

            var octaveWidth = nearEdge + grid.Scale;
            if (meanDensity * octaveWidth < NegligibleMass)
                break;
        }

        return new DensitySide(new ValueArray<Lanes>([.. seriesByCell]), mass, error);
    }

    /// <summary>A cell's series, which is zero past the last that was fitted.</summary>
    public Lanes SeriesAt(int cell) => Lane.ElementOrZero(Series.AsSpan(), cell);

    /// <summary>
    /// c(n) = (n + 1/2) x the integral of density x P(n) over t, from a cell's Gauss-Legendre points.
    /// </summary>
    private static Lanes FitSeries(DensitySampler sampler, Lanes points)
    {
        Span<double> samples = stackalloc double[Lane.Width];
        for (var i = 0; i < samples.Length; i++)
            samples[i] = sampler.SampleAt(points[i]);

        var weighted = Lane.Load(samples, 0) * PanelRule.Weights;
        Span<double> coefficients = stackalloc double[Lane.Width];
        for (var n = 0; n < coefficients.Length; n++)
            coefficients[n] = (n + 0.5) * Vector512.Dot(weighted, LegendrePolynomials.AtNodes[n]);

        return Lane.Load(coefficients, 0);
    }
}
