namespace Cdo.Functional.Market;

/// <summary>Risk-free discounting: continuously compounded, log-linear in the factor, with the last forward rate held.</summary>
public abstract record DiscountCurve : IValidated
{
    /// <summary>One continuously compounded rate, which may be negative.</summary>
    public static DiscountCurve Flat(double rate) => new FlatRate(rate);

    /// <summary>Zero rates at given times.</summary>
    public static DiscountCurve Piecewise(params ValueArray<ZeroRate> zeroRates) => new ZeroCurve(zeroRates);

    /// <summary>The value today of one unit paid after <paramref name="years"/>.</summary>
    public Fin<double> Factor(double years)
    {
        var check = new Check().Part("discount", this);
        check.Within("years", years, Limits.Years with { Low = 0 });
        return check.Then(() => Resolve().Factor(years));
    }

    void IValidated.Validate(Check check) => Validate(check);

    internal abstract void Validate(Check check);

    internal abstract RateCurve Resolve();
}

/// <summary>One continuously compounded rate.</summary>
public sealed record FlatRate(double Rate) : DiscountCurve
{
    internal override void Validate(Check check) => check.Within("rate", Rate, Limits.Rate);

    internal override RateCurve Resolve() => new(Rate);
}

/// <summary>The continuously compounded rate from today to a time in years.</summary>
public sealed record ZeroRate(double Years, double Rate);

/// <summary>Zero rates, in any order.</summary>
public sealed record ZeroCurve(ValueArray<ZeroRate> ZeroRates) : DiscountCurve
{
    internal override void Validate(Check check)
    {
        if (check.Each("zeroRates", ZeroRates, Limits.CurvePoints, static (point, check) =>
        {
            check.Within("years", point.Years, Limits.Years);
            check.Within("rate", point.Rate, Limits.Rate);
        }))
        {
            check.Distinct("zeroRates", ZeroRates, "years", point => point.Years);
        }
    }

    internal override RateCurve Resolve() => RateCurve.Through(ZeroRates.Select(point => (point.Years, point.Years * point.Rate)));
}
