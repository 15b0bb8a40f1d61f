using Cdo.Functional.Products;

namespace Cdo.Functional.Models;

/// <summary>How base correlation prices strikes that it has no point for.</summary>
public enum StrikeInterpolation
{
    /// <summary>Base-tranche expected loss is interpolated so that it stays increasing and concave if the points are.</summary>
    ExpectedLoss,

    /// <summary>Correlation is linear between points and flat beyond. Thin tranches can get negative expected losses.</summary>
    LinearCorrelation,
}

/// <summary>How the strikes of an index's curve move to another pool. Each keeps its correlation.</summary>
public enum StrikeMapping
{
    /// <summary>They stay.</summary>
    None,

    /// <summary>They keep their ratio to the pool's expected loss.</summary>
    AtTheMoney,

    /// <summary>Their base tranches keep their share of the pool's expected loss.</summary>
    LossProportion,
}

/// <summary>The Gaussian correlation of the base tranche from 0 to <paramref name="Detach"/>.</summary>
/// <param name="Detach">A share of the pool's original notional.</param>
/// <param name="Correlation">From 0 to 1 inclusive.</param>
public sealed record BasePoint(double Detach, double Correlation)
{
    /// <summary>The maturity that the point is for, on a surface of several. Give it on all points or on none.</summary>
    public double? Years { get; init; }
}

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
}
