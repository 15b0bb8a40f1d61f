namespace Cdo.Functional.Market;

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
