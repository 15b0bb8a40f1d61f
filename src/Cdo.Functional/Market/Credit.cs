namespace Cdo.Functional.Market;

/// <summary>What is known of a name's default risk: a <see cref="CreditCurve"/>, or a quote from which one follows.</summary>
public abstract record Credit : IValidated
{
    void IValidated.Validate(Check check) => Validate(check);

    internal abstract void Validate(Check check);
}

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

/// <summary>One hazard rate, per year, at all times.</summary>
/// <param name="Hazard">Defaults per year: 0.02 is 2% a year.</param>
public sealed record FlatHazard(double Hazard) : CreditCurve
{
    internal override void Validate(Check check) => check.Within("hazard", Hazard, Limits.Hazard);

    internal override RateCurve Resolve() => new(Hazard);
}

/// <summary>A hazard rate that holds from the point before up to <paramref name="Years"/>.</summary>
/// <param name="Years">The end of the piece, in years from valuation.</param>
/// <param name="Hazard">Defaults per year.</param>
public sealed record HazardPoint(double Years, double Hazard);

/// <summary>A hazard rate that is flat between points, given in any order. The last holds for ever.</summary>
/// <param name="Hazards">At least one, with distinct times.</param>
public sealed record PiecewiseHazard(ValueArray<HazardPoint> Hazards) : CreditCurve
{
    internal override void Validate(Check check)
    {
        if (check.Each("hazards", Hazards, Limits.CurvePoints, static (point, check) =>
            {
                check.Within("years", point.Years, Limits.CurveYears);
                check.Within("hazard", point.Hazard, Limits.Hazard);
            }))
        {
            check.Distinct("hazards", Hazards, "years", point => point.Years);
        }
    }

    internal override RateCurve Resolve()
    {
        double[] ends = new double[Hazards.Count],
            rates = new double[Hazards.Count];
        for (var i = 0; i < ends.Length; i++)
            (ends[i], rates[i]) = Hazards[i];
        Array.Sort(ends, rates);
        return new(ends, rates);
    }
}

/// <summary>The flat hazard that gives a probability of default within a horizon.</summary>
/// <param name="DefaultProbability">From 0 to 1.</param>
public sealed record HorizonProbability(double DefaultProbability) : CreditCurve
{
    /// <summary>The horizon, in years. One by default.</summary>
    public double HorizonYears { get; init; } = 1;

    internal override void Validate(Check check)
    {
        check.Within("defaultProbability", DefaultProbability, Interval.Unit);
        check.Within("horizonYears", HorizonYears, Limits.Years);
    }

    internal override RateCurve Resolve() =>
        new(Math.Min(Limits.Hazard.High, -Numerics.SpecialFunction.LogP1(-DefaultProbability) / HorizonYears));
}
