namespace Cdo.Functional.Market;

/// <summary>A rate from today to some time: a <see cref="ZeroRate"/> or a <see cref="TenorRate"/>.</summary>
public abstract record RatePoint
{
    internal abstract void Validate(Check check);

    /// <summary>The point as a <see cref="ZeroCurve"/> reads it, with its time in years.</summary>
    internal abstract ZeroRate ToZeroRate(Dating? dating);

    /// <summary>The point with its rate moved.</summary>
    internal abstract RatePoint ShiftRate(double by);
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

    internal override ZeroRate ToZeroRate(Dating? dating) => this;

    internal override RatePoint ShiftRate(double by) => this with { Rate = Rate + by };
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

    /// <summary>With a valuation date, the tenor is counted on the calendar.</summary>
    internal override ZeroRate ToZeroRate(Dating? dating)
    {
        var tenor = Market.Tenor.ParseValid(Tenor);
        var years = dating is null ? tenor.Years : dating.YearsTo(tenor.After(dating.Today));
        return new ZeroRate(years, Rate);
    }

    internal override RatePoint ShiftRate(double by) => this with { Rate = Rate + by };
}
