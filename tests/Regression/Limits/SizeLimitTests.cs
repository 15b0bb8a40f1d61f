namespace Cdo.Regression;

/// <summary>Inputs that multiply have limits of their own, which docs/limits.md lists.</summary>
public class SizeLimitTests
{
    /// <summary>4,000 dates, which is the most that one schedule may have.</summary>
    private static readonly PaymentSchedule LongestSchedule = PaymentSchedule.Regular(100, 40);

    [Fact]
    public void The_dates_of_all_products_together_are_limited()
    {
        var slices = Enumerable.Range(0, 2000).Select(k => new Tranche(k / 4000.0, (k + 1) / 4000.0));
        var deal = Example.Index with { Products = [.. slices], Schedule = LongestSchedule };

        Assert.Contains("8000000 payment dates", deal.Price().SingleFault().Message);
    }

    [Fact]
    public void The_payments_of_collateral_are_limited()
    {
        var assets = LimitDeals.CreateUnequalNames(10_000);
        var deal = LimitDeals.Funded with { Portfolio = assets, Schedule = LongestSchedule };

        Assert.Contains("payments by asset and date", deal.Price().SingleFault().Message);
    }

    [Fact]
    public void The_names_of_a_simulation_are_limited()
    {
        var deal = LimitDeals.Funded with { Portfolio = Portfolio.Homogeneous(3_000_000, CreditCurve.Flat(0.02)) };

        Assert.Contains("3000000 names to simulate", deal.Price().SingleFault().Message);
    }

    [Fact]
    public void A_sheet_that_goes_on_is_refused_where_it_passes_the_limit()
    {
        const int MostRows = 1_048_576;
        var sheet = "Name,Spread\na,100" + new string('\n', MostRows) + "b,100";

        var run = CdoTool.RunOn(sheet, "price", "-", "--correlation", "0.3");

        Assert.Contains($"row {MostRows + 1}", run.Error);
    }
}
