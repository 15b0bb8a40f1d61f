namespace Cdo.Functional.Market;

/// <summary>The distribution of a default time, given by hazard rates per year.</summary>
public abstract record CreditCurve : Credit
{
    /// <summary>
    /// How far past the last knot the last point of a curve is put. That point's hazard holds for ever, so the distance
    /// need only be positive.
    /// </summary>
    private const double YearsPastLastKnot = 0.01;

    /// <summary>One hazard rate at all times.</summary>
    public static CreditCurve Flat(double hazard) => new FlatHazard(hazard);

    /// <summary>The probability of no default within <paramref name="years"/>.</summary>
    public Fin<double> Survival(double years)
    {
        var check = new Check().Part("", this);
        check.Within("years", years, Limits.Years with { Low = 0 });
        return check.Then(() => Resolve().Factor(years));
    }

    /// <summary>A curve with its hazard raised between two times.</summary>
    internal static CreditCurve RaiseHazard(
        RateCurve hazard,
        double by,
        double from = 0,
        double to = double.PositiveInfinity
    )
    {
        double RaisedHazard(double years)
        {
            var rise = years > from && years <= to ? by : 0;
            return hazard.RateAt(years) + rise;
        }

        return FromKnots([.. hazard.Knots, from, to], RaisedHazard);
    }

    /// <summary>The curve that has a given integrated hazard at each of the times, with no hazard below zero.</summary>
    internal static CreditCurve ThroughIntegrals(double[] times, Func<double, double> integrated)
    {
        var points = times.Distinct().Select(time => (time, integrated(time)));
        var hazard = RateCurve.ThroughIntegrals(points);
        return FromKnots([.. hazard.Knots], years => Math.Max(0, hazard.RateAt(years)));
    }

    /// <summary>The curve of a hazard that is flat between knots.</summary>
    /// <param name="knots">In any order. Those that are zero or infinite do not count.</param>
    /// <param name="hazard">The hazard just before a time.</param>
    internal static CreditCurve FromKnots(double[] knots, Func<double, double> hazard)
    {
        var ends = knots.Where(knot => knot is > 0 and < double.PositiveInfinity).Distinct().Order().ToArray();

        // With no knots the hazard is the same at all times, so any time will do.
        if (ends.Length == 0)
            return new FlatHazard(hazard(1));

        var times = ends.Append(ends[^1] + YearsPastLastKnot);
        return new PiecewiseHazard([.. times.Select(years => new HazardPoint(years, hazard(years)))]);
    }

    /// <summary>The hazard rates of a valid curve.</summary>
    internal abstract RateCurve Resolve();
}
