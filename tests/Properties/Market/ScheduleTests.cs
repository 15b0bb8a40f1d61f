namespace Cdo.Properties;

/// <summary>Standard schedules, for every trade date from 2003 to 2060.</summary>
public class ScheduleTests
{
    [Theory]
    [InlineData(Roll.SemiAnnual, BusinessDayRule.Following, "5Y")]
    [InlineData(Roll.SemiAnnual, BusinessDayRule.Following, "3M")]
    [InlineData(Roll.Quarterly, BusinessDayRule.Preceding, "1Y")]
    public void A_schedule_has_no_gap_or_overlap_on_any_trade_date(Roll roll, BusinessDayRule rule, string tenor)
    {
        var conventions = new Conventions { Roll = roll, BusinessDayRule = rule };
        for (var tradeDate = new DateOnly(2003, 1, 1); tradeDate.Year <= 2060; tradeDate = tradeDate.AddDays(1))
        {
            var schedule = new TenorSchedule(tenor).On(tradeDate, conventions).Ok();

            AssertIsStandard(schedule, $"traded on {tradeDate:O}");
        }
    }

    private static void AssertIsStandard(DatedSchedule schedule, string trade)
    {
        var periods = schedule.Periods;
        var firstHoldsStepIn = periods[0].Start <= schedule.StepIn && schedule.StepIn < periods[0].End;
        Assert.True(firstHoldsStepIn, trade);

        var laterStarts = periods.Skip(1).Select(period => period.Start);
        var earlierEnds = periods.SkipLast(1).Select(period => period.End);
        Assert.True(laterStarts.SequenceEqual(earlierEnds), trade);

        // A quarter, give or take a week.
        Assert.True(periods.All(period => period.YearFraction is > 0.23 and < 0.27), trade);
        Assert.True(periods.All(period => BusinessCalendar.Weekends.IsBusinessDay(period.Payment)), trade);

        // It matures on the 20th of March, June, September or December, and that day accrues too.
        Assert.Equal(20, schedule.Maturity.Day);
        Assert.Equal(0, schedule.Maturity.Month % 3);
        Assert.Equal(schedule.Maturity.AddDays(1), periods[^1].End);
    }
}
