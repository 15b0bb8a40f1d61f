namespace Cdo.Functional.Market;

/// <summary>Risk-free discounting: log-linear in the factor, with the last forward rate held. Rates may be negative.</summary>
public abstract record DiscountCurve : IValidated
{
    /// <summary>One continuously compounded rate.</summary>
    public static DiscountCurve Flat(double rate) => new FlatRate(rate);

    /// <summary>The value today of one unit paid after <paramref name="years"/>, on a curve that needs no dates.</summary>
    public Fin<double> Factor(double years)
    {
        var check = new Check().Part("discount", this);
        check.Within("years", years, Limits.Years with { Low = 0 });
        return check.And(check => Validate(check, null)).Then(() => Resolve(null, WorkMeter.Unlimited).Factor(years));
    }

    /// <summary>The value on <paramref name="valuationDate"/> of one unit paid on <paramref name="payment"/>.</summary>
    public Fin<double> Factor(DateOnly valuationDate, DateOnly payment, Conventions? conventions = null)
    {
        var dating = new Dating(valuationDate, conventions ?? Conventions.Standard);
        var check = new Check().Part("discount", this).Optional("conventions", conventions);
        check.Date("valuationDate", valuationDate);
        check.Date("payment", payment);
        return check
            .And(check => Validate(check, dating))
            .Then(() => Resolve(dating, WorkMeter.Unlimited).Factor(dating.Years(payment)));
    }

    void IValidated.Validate(Check check) => Validate(check);

    internal abstract void Validate(Check check);

    /// <summary>Checks a curve that is valid by itself against the valuation date, or the lack of one.</summary>
    internal virtual void Validate(Check check, Dating? dating) { }

    internal abstract RateCurve Resolve(Dating? dating, WorkMeter meter);

    /// <summary>The curve with each of its rates moved.</summary>
    internal abstract DiscountCurve Shifted(double by, Dating? dating);
}

/// <summary>One continuously compounded rate.</summary>
/// <param name="Rate">A fraction a year: 0.03 is 3%. It may be negative.</param>
public sealed record FlatRate(double Rate) : DiscountCurve
{
    internal override void Validate(Check check) => check.Within("rate", Rate, Limits.Rate);

    internal override RateCurve Resolve(Dating? dating, WorkMeter meter) => new(Rate);

    internal override DiscountCurve Shifted(double by, Dating? dating) => new FlatRate(Rate + by);
}

/// <summary>A rate from today to some time: a <see cref="ZeroRate"/> or a <see cref="TenorRate"/>.</summary>
public abstract record RatePoint
{
    internal abstract void Validate(Check check);

    internal abstract (double Years, double Rate) On(Dating? dating);
}

/// <summary>The rate to a time in years.</summary>
/// <param name="Years">The time from valuation.</param>
/// <param name="Rate">A fraction a year, compounded continuously.</param>
public sealed record ZeroRate(double Years, double Rate) : RatePoint
{
    internal override void Validate(Check check)
    {
        check.Within("years", Years, Limits.Years);
        check.Within("rate", Rate, Limits.Rate);
    }

    internal override (double, double) On(Dating? dating) => (Years, Rate);
}

/// <summary>The rate for a tenor such as "3M" or "5Y".</summary>
/// <param name="Tenor">Days, weeks, months or years, such as "1W".</param>
/// <param name="Rate">A fraction a year, compounded as its curve says.</param>
public sealed record TenorRate(string Tenor, double Rate) : RatePoint
{
    internal override void Validate(Check check)
    {
        Market.Tenor.Validate(check, Tenor, quarters: false);
        check.Within("rate", Rate, Limits.Rate);
    }

    internal override (double, double) On(Dating? dating) =>
        (
            dating?.Years(Market.Tenor.ParseValid(Tenor).After(dating.Today)) ?? Market.Tenor.ParseValid(Tenor).Years,
            Rate
        );
}

/// <summary>Continuously compounded zero rates, in any order.</summary>
/// <param name="ZeroRates">At least one, with distinct times.</param>
public sealed record ZeroCurve(ValueArray<RatePoint> ZeroRates) : DiscountCurve
{
    internal override void Validate(Check check) =>
        check.Each("zeroRates", ZeroRates, Limits.CurvePoints, static (point, check) => point.Validate(check));

    internal override void Validate(Check check, Dating? dating) =>
        check.Distinct("discount.zeroRates", ZeroRates, "", point =>
            $"a time of {Text.Show(point.On(dating).Years)} years"
        );

    internal override RateCurve Resolve(Dating? dating, WorkMeter meter) =>
        RateCurve.ThroughIntegrals(
            ZeroRates.Select(point => point.On(dating)).Select(point => (point.Years, point.Years * point.Rate))
        );

    internal override DiscountCurve Shifted(double by, Dating? dating) =>
        new ZeroCurve([
            .. ZeroRates.Select(point =>
                point is TenorRate quoted
                    ? quoted with
                    {
                        Rate = quoted.Rate + by,
                    }
                    : (RatePoint)((ZeroRate)point with { Rate = point.On(dating).Rate + by })
            ),
        ]);
}

/// <summary>The value on the valuation date of one unit paid on a date.</summary>
/// <param name="Date">The day of payment.</param>
/// <param name="Value">Above 0, and above 1 if rates are negative.</param>
public sealed record DiscountFactor(DateOnly Date, double Value);

/// <summary>Discount factors by date, in any order.</summary>
/// <param name="DiscountFactors">At least one after the valuation date, which the deal must have.</param>
public sealed record DiscountFactorCurve(ValueArray<DiscountFactor> DiscountFactors) : DiscountCurve
{
    internal override void Validate(Check check)
    {
        if (check.Each("discountFactors", DiscountFactors, Limits.CurvePoints, static (point, check) =>
            {
                check.Date("date", point.Date);
                check.Within("value", point.Value, new(1e-30, 1e30));
            }))
        {
            check.Distinct("discountFactors", DiscountFactors, "date", point => Text.Show(point.Date));
        }
    }

    internal override void Validate(Check check, Dating? dating)
    {
        if (!Dating.Required(check, "discount.discountFactors", dating))
            return;

        check.Each("discount.discountFactors", DiscountFactors, Limits.CurvePoints, (point, check) =>
        {
            var years = dating.Years(point.Date);
            if (years < 0 || (years == 0 && (point.Value != 1 || DiscountFactors.Count == 1)))
                check.Fail(
                    FaultKind.Conflict,
                    "date",
                    Text.Show(point.Date),
                    $"a date after the valuationDate, {Text.Show(dating.Today)}"
                );
            else if (years > 0 && !Limits.Rate.Contains(-Math.Log(point.Value) / years))
                check.Fail(
                    FaultKind.OutOfRange,
                    "value",
                    Text.Show(point.Value),
                    $"a factor whose zero rate is {Limits.Rate}"
                );
        });
    }

    internal override RateCurve Resolve(Dating? dating, WorkMeter meter) =>
        RateCurve.ThroughIntegrals(
            from point in DiscountFactors
            where point.Date > dating!.Today
            select (dating!.Years(point.Date), -Math.Log(point.Value))
        );

    internal override DiscountCurve Shifted(double by, Dating? dating) =>
        new DiscountFactorCurve([
            .. DiscountFactors.Select(point =>
                point with
                {
                    Value = point.Value * Math.Exp(-by * dating!.Years(point.Date)),
                }
            ),
        ]);
}
