using Cdo.Functional.Kernels;
using Cdo.Functional.Models;
using Cdo.Functional.Simulation;

namespace Cdo.Functional.Cashflows;

/// <summary>
/// The new bonds of a path: Duffie and Gârleanu (2001), section 4.6. Each period but the last offers one, to the deal's
/// maturity, with the first row's recovery. It shares the common intensity, starts its own at the long-run mean, and is
/// priced at par.
/// </summary>
internal sealed class ReinvestmentMarket(Collateral collateral, IntensitySampler intensities, PathSource source)
{
    /// <summary>Keeps the coupon finite for a bond that is all but sure to default before it pays one.</summary>
    private const double LeastAnnuity = 1e-9;

    private readonly CashCalendar calendar = collateral.Calendar;

    /// <summary>
    /// By period of issue, survival to the end of each later period. Each is found when first needed.
    /// </summary>
    private readonly AffineSurvival[]?[] survivalByIssue = new AffineSurvival[collateral.Calendar.Periods.Length][];

    /// <summary>By period of issue.</summary>
    public ReinvestmentBond[] Bonds { get; } = new ReinvestmentBond[collateral.Calendar.Periods.Length];

    /// <summary>Fills in <see cref="Bonds"/> for the path last drawn.</summary>
    public void OfferBonds()
    {
        for (var issue = 0; issue < Bonds.Length - 1; issue++)
            Bonds[issue] = DrawBond(issue);
    }

    private ReinvestmentBond DrawBond(int issue)
    {
        // The bond defaults when its integrated intensity reaches a standard exponential level.
        var defaultLevel = -Math.Log(source.Stream.Uniform(RandomChannel.Order, issue));
        var (intensity, defaultTime) = intensities.FollowNewName(calendar.Periods[issue].End, defaultLevel);
        var defaultPeriod = Math.Max(issue + 1, calendar.FindPeriod(defaultTime));
        var survives = defaultPeriod >= Bonds.Length;

        var recoveryDistribution = collateral.Pool.Rows[0].Recovery;
        var coupon = ComputeParCoupon(issue, intensity, recoveryDistribution.Mean);
        var recovery = source.RecoveryQuantile(recoveryDistribution, source.Stream.Uniform(RandomChannel.State, issue));
        var recoveryGrowth = survives ? 0 : calendar.GrowToPayment(defaultTime, defaultPeriod);
        return new ReinvestmentBond(coupon, defaultPeriod, recovery, recoveryGrowth);
    }

    /// <summary>
    /// The coupon c at which D(issue) = c A + R P + S(T) D(T). D discounts to today, S is survival from the issue, A is
    /// the risky annuity, R the mean recovery, and P the value of 1 paid in the middle of the period of default.
    /// </summary>
    private double ComputeParCoupon(int issue, double intensity, double meanRecovery)
    {
        var periods = calendar.Periods;
        var survivalAhead = FindSurvival(issue);
        var annuity = 0.0;
        var paidAtDefault = 0.0;
        var survival = 1.0;
        for (var k = issue + 1; k < periods.Length; k++)
        {
            var nextSurvival = survivalAhead[k - issue - 1].FromIntensity(intensity);
            var midPeriodDiscount = Math.Sqrt(periods[k - 1].Discount * periods[k].Discount);
            annuity += periods[k].Accrual * periods[k].Discount * nextSurvival;
            paidAtDefault += midPeriodDiscount * (survival - nextSurvival);
            survival = nextSurvival;
        }

        var couponsValue = periods[issue].Discount - (meanRecovery * paidAtDefault) - (survival * periods[^1].Discount);
        return Math.Max(0, couponsValue) / Math.Max(LeastAnnuity, annuity);
    }

    private AffineSurvival[] FindSurvival(int issue)
    {
        var periods = calendar.Periods;
        var periodsLeft = periods.Length - issue;
        if (survivalByIssue[issue] is { } known)
        {
            intensities.Work.Add(WorkCost.PriceReinvestmentBond(periodsLeft));
            return known;
        }

        intensities.Work.Add(WorkCost.PriceFirstReinvestmentBond(periodsLeft));
        var ahead = new AffineSurvival[periodsLeft - 1];
        for (var i = 0; i < ahead.Length; i++)
        {
            var years = periods[issue + 1 + i].End - periods[issue].End;
            var exponent = intensities.Process.SurvivalCoefficients(years);
            ahead[i] = new AffineSurvival(exponent.Alpha, exponent.Beta);
        }

        survivalByIssue[issue] = ahead;
        return ahead;
    }

    /// <summary>From an intensity x, survival is exp(alpha + beta x): Duffie and Gârleanu (2001), eq. 5.</summary>
    private readonly record struct AffineSurvival(double Alpha, double Beta)
    {
        public double FromIntensity(double intensity) => Math.Exp(Alpha + (Beta * intensity));
    }
}
