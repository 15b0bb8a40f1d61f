namespace Cdo.Functional.Market;

/// <summary>A schedule on standard CDS dates: the 20th of March, June, September and December. It needs a valuation date.</summary>
public abstract record StandardSchedule : PaymentSchedule
{
    /// <summary>The dates of a trade made on <paramref name="valuationDate"/>.</summary>
    public Fin<DatedSchedule> On(DateOnly valuationDate, Conventions? conventions = null)
    {
        var dating = new Dating(valuationDate, conventions ?? Conventions.Standard);
        var check = new Check().Part("schedule", this).Optional("conventions", conventions);
        check.Date("valuationDate", valuationDate);
        return check.And(check => Validate(check, dating)).Then(() => new DatedSchedule(dating, MaturityOn(dating)));
    }

    /// <summary>The last standard date on or before a date.</summary>
    internal static DateOnly RollBefore(DateOnly date) =>
        new DateOnly(date.Year, date.Month, 20).AddMonths(-(date.Month % 3)) is var roll && roll <= date
            ? roll
            : roll.AddMonths(-3);

    internal abstract DateOnly MaturityOn(Dating dating);

    internal override (double, int) Extent(Dating? dating) => (dating!.Years(MaturityOn(dating)), 4);

    internal override Timeline Resolve(Dating? dating = null) =>
        new DatedSchedule(dating!, MaturityOn(dating!)).Resolve();
}

/// <summary>The standard contract of a tenor such as "5Y" or "6M".</summary>
/// <param name="Tenor">A whole number of quarters, such as "6M" or "5Y".</param>
public sealed record TenorSchedule(string Tenor) : StandardSchedule
{
    internal override void Validate(Check check) => Market.Tenor.Validate(check, Tenor, quarters: true);

    internal override bool Validate(Check check, Dating? dating) => Dating.Required(check, "schedule.tenor", dating);

    internal override DateOnly MaturityOn(Dating dating)
    {
        var roll = RollBefore(dating.Today);
        var back = dating.Conventions.Roll == Roll.SemiAnnual && roll.Month is 6 or 12 ? 3 : 0;
        return roll.AddMonths(Market.Tenor.ParseValid(Tenor).Months + 3 - back);
    }
}

/// <summary>A contract whose protection ends with a given day. If that is not a standard date, the last period is short.</summary>
/// <param name="Maturity">The last day of protection.</param>
public sealed record MaturitySchedule(DateOnly Maturity) : StandardSchedule
{
    internal override void Validate(Check check) => check.Date("maturity", Maturity);

    internal override bool Validate(Check check, Dating? dating) =>
        Dating.Required(check, "schedule.maturity", dating)
        && (
            Maturity > dating.Today
            || check.Fail(
                FaultKind.Conflict,
                "schedule.maturity",
                $"{Text.Show(Maturity)}, so the trade has matured",
                $"a date after the valuationDate, {Text.Show(dating.Today)}"
            )
        )
        && (
            dating.Years(Maturity) <= 101
            || check.Fail(FaultKind.TooLarge, "schedule.maturity", Text.Show(Maturity), "a date within 100 years")
        );

    internal override DateOnly MaturityOn(Dating dating) => Maturity;
}
