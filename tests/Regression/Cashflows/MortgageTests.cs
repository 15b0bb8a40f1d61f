using Cdo.Validation;

namespace Cdo.Regression;

/// <summary>
/// The mortgage pools of Neier (2009). Each loan is 150,000 at 7% over 360 months, recovers 70%, and is discounted
/// at 4%. Both rates compound monthly.
/// </summary>
public class MortgageTests
{
    private const int Months = 360;

    /// <summary>Of the one loan in the tests that have only one, over its whole life.</summary>
    private const double DefaultProbability = 0.3;

    [Fact]
    public void Neiers_payment_and_loss()
    {
        var inMonthEleven = new StatedDefault(0, 10.5 / 12);

        var report = OneLoan(MortgageMethod.AsPublished).Cashflows([inMonthEleven]).Ok();

        // The thesis's own figures, in dollars and cents.
        var months = Assert.IsType<MortgageLedger>(report.Results[0]).Periods;
        Near.Equal(997.95, months[0].Payments, 1e-9);
        Near.Equal(994.63, months[0].DiscountedPayments, 0.005);
        Near.Equal(48_774.10, months[10].Losses, 0.005);

        // A flat hazard gives every month the same probability of default.
        var monthlySurvival = Math.Pow(1 - DefaultProbability, 1.0 / Months);
        Near.Equal(1 - monthlySurvival, months[100].DefaultProbability, 1e-12);
        Near.Equal(DefaultProbability, months[^1].CumulativeDefaultProbability, 1e-12);
    }

    /// <summary>The level payment, P i / (1 - (1 + i)^-n), tends to 0 / 0 with the interest rate i.</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(double.Epsilon)]
    [InlineData(1e-13)]
    public void A_loan_with_next_to_no_interest_is_repaid_in_equal_parts(double coupon)
    {
        var deal = OneLoan(MortgageMethod.Sound).WithNames(name => name with { Asset = new Loan { Coupon = coupon } });

        var months = deal.Cashflows().Ok().MortgageCdos[0].Periods;

        Assert.Equal(Months, months.Count);
        Assert.All(months, month => Near.Equal(150_000.0 / Months, month.Payments, 1e-6));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void The_equity_is_by_default_the_expected_defaults_rounded_up(int poolIndex)
    {
        var pool = NeierDeals.ReadPools(Example.Root)[poolIndex];
        var publishedDefaults = pool.GetProperty("publishedExpectedDefaults").GetDouble();
        var unsized = NeierDeals.CreatePublishedDeal(pool) with
        {
            Method = new MonteCarlo { Paths = 100 },
            Products = [new MortgageCdo()],
        };

        var price = unsized.Price().Ok().MortgageCdos[0];

        // The thesis rounds up too, except in its pool of 50.
        Assert.Equal(Math.Ceiling(publishedDefaults), price.EquityLoans);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Neiers_yields(int poolIndex)
    {
        const double PublishedRuns = 30;
        const double ReferencePaths = 150_000;
        var pool = NeierDeals.ReadPools(Example.Root)[poolIndex];
        var publishedDefaults = pool.GetProperty("publishedExpectedDefaults").GetDouble();
        var publishedYield = pool.GetProperty("publishedYield").GetDouble();
        var publishedError = pool.GetProperty("standardErrorAt30Runs").GetDouble();
        var referenceYield = pool.GetProperty("referenceMeanOfRatios").GetDouble();

        var price = NeierDeals.CreatePublishedDeal(pool).Price().Ok().MortgageCdos[0];

        Near.Equal(publishedDefaults, price.ExpectedDefaults, 0.005);
        Near.Equal(publishedYield, price.BreakEvenYield, 3 * publishedError);

        // A variance falls as one over the paths, and those of our yield and the reference's add.
        var varianceRatio = (PublishedRuns / price.Paths) + (PublishedRuns / ReferencePaths);
        Near.Equal(referenceYield, price.BreakEvenYield, 3 * publishedError * Math.Sqrt(varianceRatio));
    }

    [Fact]
    public void The_sound_yield_of_one_loan_is_its_sum_over_default_months()
    {
        var report = OneLoan(MortgageMethod.Sound).Price().Ok();

        var price = Assert.IsType<MortgagePrice>(report.Results[0]);
        Near.Equal(1e4 * ExactYieldOfOneLoan(), 1e4 * price.BreakEvenYield, 3 * price.ErrorBp);
    }

    [Fact]
    public void A_missed_target_error_is_a_warning()
    {
        var fewPaths = new MonteCarlo { Paths = 500, TargetErrorBp = 0.001 };
        var deal = OneLoan(MortgageMethod.Sound) with { Method = fewPaths };

        Assert.Contains(deal.Price().Ok().Warnings, warning => warning.Code == WarningCode.Accuracy);
    }

    private static Deal OneLoan(MortgageMethod method) => NeierDeals.CreateMortgageDeal([DefaultProbability], method);

    /// <summary>
    /// Expected discounted loss over expected discounted notional, for a loan of 1. A default in month m loses 30% of
    /// the balance then owed, and takes that much from the notional of month m and all later months.
    /// </summary>
    private static double ExactYieldOfOneLoan()
    {
        const double LossGivenDefault = 0.3;
        const double MonthlyGrowth = 1 + (0.07 / 12);
        var monthlySurvival = Math.Pow(1 - DefaultProbability, 1.0 / Months);

        var discountedLoss = 0.0;
        var discountedNotional = AnnuityFrom(1);
        for (var month = 1; month <= Months; month++)
        {
            var defaultsNow = Math.Pow(monthlySurvival, month - 1) * (1 - monthlySurvival);
            var paymentsLeft = Months - month + 1;
            var balance = (1 - Math.Pow(MonthlyGrowth, -paymentsLeft)) / (1 - Math.Pow(MonthlyGrowth, -Months));
            var expectedLoss = defaultsNow * LossGivenDefault * balance;

            discountedLoss += expectedLoss * DiscountFactor(month);
            discountedNotional -= expectedLoss * AnnuityFrom(month);
        }

        return discountedLoss / discountedNotional;
    }

    /// <summary>Today's value of 1 a year, paid monthly from this month to the last.</summary>
    private static double AnnuityFrom(int firstMonth) =>
        Enumerable.Range(firstMonth, Months - firstMonth + 1).Sum(month => DiscountFactor(month) / 12);

    private static double DiscountFactor(int month) => Math.Pow(1 + (0.04 / 12), -month);
}
