using static Cdo.Regression.IsoDate;

namespace Cdo.Regression;

/// <summary>Rolls, business days and day counts, as docs/conventions.md defines them.</summary>
public class DateTests
{
    /// <summary>The semi-annual roll moves on 20 March and 20 September. The quarterly moves in June too.</summary>
    [Theory]
    [InlineData("2016-03-19", Roll.SemiAnnual, "2020-12-20")]
    [InlineData("2016-03-20", Roll.SemiAnnual, "2021-06-20")]
    [InlineData("2016-06-20", Roll.SemiAnnual, "2021-06-20")]
    [InlineData("2016-06-20", Roll.Quarterly, "2021-09-20")]
    public void A_tenor_rolls(string tradeDate, Roll roll, string maturity)
    {
        var dates = new TenorSchedule("5Y").On(Day(tradeDate), new Conventions { Roll = roll }).Ok();

        Assert.Equal(Day(maturity), dates.Maturity);
    }

    [Fact]
    public void A_weekend_maturity_accrues_its_own_day_and_pays_on_Monday()
    {
        var saturday = Day("2010-03-20");
        var sunday = Day("2010-03-21");
        var monday = Day("2010-03-22");

        var dates = new MaturitySchedule(saturday).On(Day("2009-12-23")).Ok();

        Assert.Equal(new CouponPeriod(Day("2009-12-21"), sunday, monday, 90 / 360.0), dates.Periods[^1]);
    }

    [Fact]
    public void Holidays_move_settlement_and_payment()
    {
        var calendar = new BusinessCalendar([Day("2009-12-25"), Day("2010-03-22")]);
        var schedule = new MaturitySchedule(Day("2010-03-20"));

        var dates = schedule.On(Day("2009-12-23"), new Conventions { Calendar = calendar }).Ok();

        // The three business days to settlement are Thursday the 24th, Monday the 28th and Tuesday the 29th.
        Assert.Equal(Day("2009-12-24"), dates.StepIn);
        Assert.Equal(Day("2009-12-29"), dates.CashSettlement);
        Assert.Equal(Day("2010-03-23"), dates.Periods[^1].Payment);
    }

    [Theory]
    [InlineData(BusinessDayRule.Following, "2025-06-02")]
    [InlineData(BusinessDayRule.ModifiedFollowing, "2025-05-30")]
    [InlineData(BusinessDayRule.Preceding, "2025-05-30")]
    [InlineData(BusinessDayRule.Unadjusted, "2025-05-31")]
    public void Business_day_rules(BusinessDayRule rule, string expected)
    {
        var saturdayAtMonthEnd = Day("2025-05-31");

        var adjusted = BusinessCalendar.Weekends.Adjust(saturdayAtMonthEnd, rule).Ok();

        Assert.Equal(Day(expected), adjusted);
    }

    /// <summary>Under 30/360, an end on the 31st counts as the 30th only if the start is the 30th or 31st.</summary>
    [Theory]
    [InlineData(DayCount.Actual360, "2024-01-31", "2024-03-31", 60 / 360.0)]
    [InlineData(DayCount.Actual365Fixed, "2024-01-01", "2025-01-01", 366 / 365.0)]
    [InlineData(DayCount.Thirty360, "2024-01-31", "2024-03-31", 60 / 360.0)]
    [InlineData(DayCount.Thirty360, "2024-02-29", "2024-08-31", 182 / 360.0)]
    public void Day_counts(DayCount dayCount, string start, string end, double expected) =>
        Assert.Equal(expected, dayCount.YearFraction(Day(start), Day(end)).Ok());

    [Fact]
    public void Dates_that_cannot_hold_together_are_errors()
    {
        var matured = DatedCds.Deal with { Schedule = new MaturitySchedule(Day("2019-03-20")) };
        var tenorWithNoDate = DatedCds.Deal with { ValuationDate = null };
        var dateWithNoTenor = DatedCds.Deal with { Schedule = PaymentSchedule.Regular(5) };
        var endOfTime = DatedCds.Deal with { ValuationDate = DateOnly.MaxValue };

        Refusal.AssertFromLibrary(matured, "schedule.maturity", "2019-03-20, so the trade has matured");
        Refusal.AssertFromLibrary(tenorWithNoDate, "schedule.tenor", "valuationDate");
        Refusal.AssertFromLibrary(dateWithNoTenor, "schedule.years", "tenor or maturity");
        Refusal.AssertFromLibrary(endOfTime, "valuationDate", "1900 to 2300");
    }
}
