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
