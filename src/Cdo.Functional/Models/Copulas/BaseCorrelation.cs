using Cdo.Functional.Products;

namespace Cdo.Functional.Models;

/// <summary>
/// The market's way to quote tranches: at every date, a tranche loses the difference of two base tranches, each under
/// the Gaussian copula at its own correlation. It is no joint law of defaults, so it has no loss distribution and
/// prices no basket.
/// </summary>
/// <param name="Points">At least one, in any order.</param>
public sealed record BaseCorrelation(ValueArray<BasePoint> Points) : Model
{
    private const int MostPoints = 1000;
    private const double LeastDetach = 1e-9;

    /// <summary>Maturities this many years apart differ only by rounding.</summary>
    private const double SameMaturity = 1e-9;

    /// <summary>How strikes between and beyond the points are priced.</summary>
    public StrikeInterpolation Interpolation { get; init; }

    /// <summary>How the points move from <see cref="IndexPortfolio"/> to the deal's own pool.</summary>
    public StrikeMapping Mapping { get; init; }

    /// <summary>The pool on which the points were calibrated. A mapping needs it.</summary>
    public Portfolio? IndexPortfolio { get; init; }

    internal override BaseCorrelation CorrelationByStrike => this;

    internal override bool HasLatentVariables => true;

    internal override void Validate(Check check)
    {
        if (check.Each("points", Points, MostPoints, ValidatePoint))
            check.Distinct("points", Points, "detach", DescribePoint);

        check.Defined("interpolation", Interpolation);
        if (check.Defined("mapping", Mapping) && Mapping != StrikeMapping.None)
        {
            const string Needed = "the pool that the points were calibrated on, to map them from";
            check.Present("indexPortfolio", IndexPortfolio, Needed);
        }

        check.Optional("indexPortfolio", IndexPortfolio);
    }

    /// <summary>
    /// The curves that price a maturity, each in order of strike. Between two maturities of the surface they are those
    /// two, with weights that are linear in time. Elsewhere the nearest has all the weight.
    /// </summary>
    internal (double Weight, BasePoint[] Curve)[] CurvesAt(double maturity)
    {
        var curves = Points
            .GroupBy(point => point.Years ?? 0)
            .OrderBy(points => points.Key)
            .Select(points => (Years: points.Key, Points: points.OrderBy(point => point.Detach).ToArray()))
            .ToArray();
        var laterIndex = Array.FindIndex(curves, curve => curve.Years >= maturity - SameMaturity);
        if (laterIndex < 0)
            return [(1, curves[^1].Points)];

        var later = curves[laterIndex];
        if (laterIndex == 0 || later.Years <= maturity + SameMaturity)
            return [(1, later.Points)];

        var earlier = curves[laterIndex - 1];
        var laterWeight = (maturity - earlier.Years) / (later.Years - earlier.Years);
        return [(1 - laterWeight, earlier.Points), (laterWeight, later.Points)];
    }

    /// <summary>Every point moves by the same amount.</summary>
    internal override ModelShift DependenceShift() => new("points", ModelShift.CorrelationStep, ShiftAllPoints);

    /// <summary>Each point moves alone.</summary>
    internal override ModelShift[] ParameterShifts() => [.. Enumerable.Range(0, Points.Count).Select(CreatePointShift)];

    private static string DescribePoint(BasePoint point) =>
        point.Years is { } years ? $"{Text.Show(point.Detach)} at {Text.Show(years)} years" : Text.Show(point.Detach);

    private static BasePoint ShiftPoint(BasePoint point, double change) =>
        point with
        {
            Correlation = point.Correlation + change,
        };

    private BaseCorrelation ShiftAllPoints(double change) =>
        this with
        {
            Points = [.. Points.Select(point => ShiftPoint(point, change))],
        };

    private ModelShift CreatePointShift(int index)
    {
        BaseCorrelation ShiftOnePoint(double change) =>
            this with
            {
                Points = Points.SetItem(index, ShiftPoint(Points[index], change)),
            };

        return new ModelShift($"points[{Text.Show(index)}]", ModelShift.CorrelationStep, ShiftOnePoint);
    }

    private void ValidatePoint(BasePoint point, Check check)
    {
        check.Within("detach", point.Detach, new Interval(LeastDetach, 1));
        check.Within("correlation", point.Correlation, Interval.Unit);
        if (!check.Within("years", point.Years, Limits.CurveYears))
            return;

        // The first point may be missing, which is a fault of its own.
        if (Points[0] is { } first && point.Years.HasValue != first.Years.HasValue)
            check.Fail(FaultKind.Conflict, "years", "it on some points only", "years on every point, or on none");
    }
}
