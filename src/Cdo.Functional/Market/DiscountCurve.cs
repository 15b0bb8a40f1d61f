namespace Cdo.Functional.Market;

/// <summary>
/// Risk-free discounting: log-linear in the factor, with the last forward rate held. Rates may be negative.
/// </summary>
public abstract record DiscountCurve : IValidated
{
    /// <summary>One continuously compounded rate.</summary>
    public static DiscountCurve Flat(double rate) => new FlatRate(rate);

    /// <summary>
    /// The value today of one unit paid after <paramref name="years"/>, on a curve that needs no dates.
    /// </summary>
    public Fin<double> Factor(double years)
    {
        var check = new Check().Part("discount", this);
        check.Within("years", years, Limits.Years with { Low = 0 });
        return ResolveIfValid(check, dating: null).Map(forwards => forwards.Factor(years));
    }

    /// <summary>The value on <paramref name="valuationDate"/> of one unit paid on <paramref name="payment"/>.</summary>
    public Fin<double> Factor(DateOnly valuationDate, DateOnly payment, Conventions? conventions = null)
    {
        var check = new Check().Part("discount", this).Optional("conventions", conventions);
        check.Date("valuationDate", valuationDate);
        check.Date("payment", payment);

        var dating = new Dating(valuationDate, conventions ?? Conventions.Standard);
        return ResolveIfValid(check, dating).Map(forwards => forwards.Factor(dating.YearsTo(payment)));
    }

    void IValidated.Validate(Check check) => Validate(check);

    /// <summary>Checks the curve by itself.</summary>
    internal abstract void Validate(Check check);

    /// <summary>Checks a curve that is valid by itself against the valuation date, or the lack of one.</summary>
    internal virtual void Validate(Check check, Dating? dating) { }

    /// <summary>The forward rates of a curve that has passed both checks. Only a bootstrap can fail.</summary>
    internal abstract Fin<RateCurve> Resolve(Dating? dating, WorkMeter meter);

    /// <summary>The curve with each of its rates moved.</summary>
    internal abstract DiscountCurve ShiftRatesBy(double by, Dating? dating);

    private Fin<RateCurve> ResolveIfValid(Check check, Dating? dating)
    {
        if (check.Passed)
            Validate(check, dating);
        return check.Outcome().Bind(_ => Resolve(dating, WorkMeter.Unlimited));
    }
}
