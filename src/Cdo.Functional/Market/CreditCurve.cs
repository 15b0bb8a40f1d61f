namespace Cdo.Functional.Market;

/// <summary>The law of a default time, given by hazard rates per year.</summary>
public abstract record CreditCurve : Credit
{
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
    ) => FromKnots([.. hazard.Knots, from, to], years => hazard.Rate(years) + (years > from && years <= to ? by : 0));

    /// <summary>The curve that has a given integrated hazard at each of the times.</summary>
    internal static CreditCurve ThroughIntegrals(double[] times, Func<double, double> integrated) =>
        RateCurve.ThroughIntegrals(times.Distinct().Select(time => (time, integrated(time)))) is var curve
            ? FromKnots([.. curve.Knots], years => Math.Max(0, curve.Rate(years)))
            : Flat(0);

    /// <summary>The curve of a hazard that is flat between the knots given. Those that are zero or infinite do not count.</summary>
    internal static CreditCurve FromKnots(double[] knots, Func<double, double> hazard) =>
        knots.Where(knot => knot is > 0 and < double.PositiveInfinity).Distinct().Order().ToArray()
            is [.., var last] ends
            ? new PiecewiseHazard([.. ends.Append(last + 0.01).Select(years => new HazardPoint(years, hazard(years)))])
            : new FlatHazard(hazard(1));

    internal abstract RateCurve Resolve();
}
