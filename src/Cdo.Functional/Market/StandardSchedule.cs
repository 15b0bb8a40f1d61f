namespace Cdo.Functional.Market;

/// <summary>
/// A schedule on standard CDS dates: the 20th of March, June, September and December. It needs a valuation date.
/// </summary>
public abstract record StandardSchedule : PaymentSchedule
{
    internal const int CouponsPerYear = 4;

    private const int StandardDayOfMonth = 20;

    /// <summary>The dates of a trade made on <paramref name="valuationDate"/>.</summary>
    public Fin<DatedSchedule> On(DateOnly valuationDate, Conventions? conventions = null)
    {
        var check = new Check().Part("schedule", this).Optional("conventions", conventions);
        check.Date("valuationDate", valuationDate);

        var dating = new Dating(valuationDate, conventions ?? Conventions.Standard);
        if (check.Passed)
            Validate(check, dating);
        return check.Then(() => LayOutDates(dating));
    }

    /// <summary>The last standard date on or before a date.</summary>
    internal static DateOnly StandardDateOnOrBefore(DateOnly date)
    {
        var monthsSinceStandardMonth = date.Month % Tenor.MonthsPerQuarter;
        var candidate = new DateOnly(date.Year, date.Month, StandardDayOfMonth).AddMonths(-monthsSinceStandardMonth);
        return candidate <= date ? candidate : candidate.AddMonths(-Tenor.MonthsPerQuarter);
    }

    /// <summary>The last day of protection, for a trade made on the valuation date.</summary>
    internal abstract DateOnly MaturityOn(Dating dating);

    internal override ScheduleExtent Extent(Dating? dating) => new(dating!.YearsTo(MaturityOn(dating)), CouponsPerYear);

    internal override Timeline Resolve(Dating? dating = null) => LayOutDates(dating!).Resolve();

    private DatedSchedule LayOutDates(Dating dating) => DatedSchedule.Create(dating, MaturityOn(dating));
}
