using Cdo.Functional.Products;

namespace Cdo.Functional.Models;

/// <summary>
/// The market's way to quote tranches: at every date, a tranche loses the difference of two base tranches, each under the
/// Gaussian copula at its own correlation. It is no joint law of defaults, so it has no loss distribution and prices no basket.
/// </summary>
/// <param name="Points">At least one, in any order.</param>
public sealed record BaseCorrelation(ValueArray<BasePoint> Points) : Model
{
    /// <summary>How strikes between and beyond the points are priced.</summary>
    public StrikeInterpolation Interpolation { get; init; }

    /// <summary>How the points move from <see cref="IndexPortfolio"/> to the deal's own pool.</summary>
    public StrikeMapping Mapping { get; init; }

    /// <summary>The pool on which the points were calibrated. A mapping needs it.</summary>
    public Portfolio? IndexPortfolio { get; init; }

    internal override void Validate(Check check)
    {
        if (check.Each("points", Points, 1000, (point, check) =>
            {
                check.Within("detach", point.Detach, new(1e-9, 1));
                check.Within("correlation", point.Correlation, Interval.Unit);
                if (
                    check.Within("years", point.Years, Limits.CurveYears)
                    && Points[0] is { } first
                    && point.Years.HasValue != first.Years.HasValue
                )
                    check.Fail(
                        FaultKind.Conflict,
                        "years",
                        "it on some points only",
                        "years on every point, or on none"
                    );
            }))
        {
            check.Distinct("points", Points, "detach", point =>
                Text.Show(point.Detach) + (point.Years is { } years ? $" at {Text.Show(years)} years" : "")
            );
        }

        check.Defined("interpolation", Interpolation);
        if (check.Defined("mapping", Mapping) && Mapping != StrikeMapping.None)
            check.Present(
                "indexPortfolio",
                IndexPortfolio,
                "the pool that the points were calibrated on, to map them from"
            );
        check.Optional("indexPortfolio", IndexPortfolio);
    }

    internal override void Validate(Check check, Portfolio portfolio, double horizon) =>
        RefuseLoadings(check, portfolio);

    /// <summary>The curves that price a maturity, with their weights: the two on either side, or the nearest.</summary>
    internal (double Weight, BasePoint[] Curve)[] CurvesAt(double maturity)
    {
        var curves = Points
            .GroupBy(point => point.Years ?? 0)
            .OrderBy(curve => curve.Key)
            .Select(curve => (curve.Key, Points: curve.OrderBy(p => p.Detach).ToArray()))
            .ToArray();
        var later = Array.FindIndex(curves, curve => curve.Key >= maturity - 1e-9);
        if (later <= 0 || curves[later].Key <= maturity + 1e-9)
            return [(1, curves[later < 0 ? ^1 : later].Points)];

        var weight = (maturity - curves[later - 1].Key) / (curves[later].Key - curves[later - 1].Key);
        return [(1 - weight, curves[later - 1].Points), (weight, curves[later].Points)];
    }

    internal override BaseCorrelation CorrelationByStrike => this;

    internal override ModelShift DependenceShift() =>
        new("points", ModelShift.CorrelationStep, by =>
            this with
            {
                Points = [.. Points.Select(point => point with { Correlation = point.Correlation + by })],
            }
        );

    internal override ModelShift[] ParameterShifts() =>
        [
            .. Points.Select(
                (point, i) =>
                    new ModelShift($"points[{Text.Show(i)}]", ModelShift.CorrelationStep, by =>
                        this with
                        {
                            Points = Points.SetItem(i, point with { Correlation = point.Correlation + by }),
                        }
                    )
            ),
        ];
}
