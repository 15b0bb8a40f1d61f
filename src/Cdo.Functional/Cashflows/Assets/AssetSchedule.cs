using Cdo.Functional.Market;
using Cdo.Functional.Numerics;
using Cdo.Functional.Pricing;
using Cdo.Functional.Products;

namespace Cdo.Functional.Cashflows;

/// <summary>One bond or loan, laid on the deal's periods.</summary>
/// <param name="Asset">Its terms.</param>
/// <param name="Notional">Its face, in money.</param>
/// <param name="PaymentCount">The periods to its own maturity, which may be after the deal's.</param>
/// <param name="Calendar">The deal's periods.</param>
internal sealed record AssetSchedule(Asset Asset, double Notional, int PaymentCount, CashCalendar Calendar)
{
    /// <summary>A maturity that passes a period's end by no more than this, in years, does so by rounding.</summary>
    private const double TimeRounding = 1e-9;

    /// <summary>The level payment is 0 / 0 at a rate of zero. Below this rate, its limit is used.</summary>
    private const double NegligibleRate = 1e-14;

    /// <summary>The search for a par coupon ends at 1,000% a year.</summary>
    private const double HighestCoupon = 10;

    /// <summary>A par coupon is found to about the rounding in the asset's value.</summary>
    private const double CouponTolerance = 1e-13;

    /// <summary>A name that states no asset owes a bond, to the deal's maturity.</summary>
    public static AssetSchedule Create(Obligor obligor, CashCalendar calendar)
    {
        var asset = obligor.Asset ?? new Bond();
        var paymentCount = CountPayments(asset.Years ?? calendar.Maturity, calendar);
        return new AssetSchedule(asset, obligor.Notional, paymentCount, calendar);
    }

    /// <summary>
    /// Its payment in each of the deal's periods. What it still owes when the deal ends is sold at par. An asset with a
    /// margin ignores <paramref name="coupon"/>.
    /// </summary>
    public PromisedPayment[] ListPayments(double coupon, WorkMeter meter)
    {
        var periods = Calendar.Periods;
        meter.Spend(WorkCost.ScheduleAssetPayments(periods.Length));

        var payments = new PromisedPayment[periods.Length];
        var lastPeriod = Math.Min(PaymentCount, periods.Length) - 1;
        var balance = Notional;
        for (var k = 0; k <= lastPeriod; k++)
        {
            var rate = FindRate(periods[k], coupon);
            var interest = balance * rate * periods[k].Accrual;
            var closingBalance = k == lastPeriod ? 0 : Amortise(balance, rate, k);
            payments[k] = new PromisedPayment(interest, Principal: balance - closingBalance, closingBalance);
            balance = closingBalance;
        }

        return payments;
    }

    /// <summary>
    /// The fixed coupon at which it is worth par: zero if it is worth as much with none, and null if no coupon is
    /// enough.
    /// </summary>
    public double? SolveParCoupon(PoolRow name, WorkMeter meter)
    {
        var recoveryValues = ValueRecoveries(name, meter);
        double ExcessOverPar(double coupon) =>
            ValuePayments(ListPayments(coupon, meter), name.Hazard, recoveryValues) - Notional;

        if (ExcessOverPar(0) >= 0)
            return 0;

        var reachesPar = ExcessOverPar(HighestCoupon) > 0;
        return reachesPar ? Roots.FindBetween(ExcessOverPar, 0, HighestCoupon, CouponTolerance) : null;
    }

    private static int CountPayments(double years, CashCalendar calendar)
    {
        if (years <= calendar.Maturity + TimeRounding)
            return calendar.FindPeriod(years - TimeRounding) + 1;

        var afterDeal = (int)Math.Round((years - calendar.Maturity) * calendar.Timeline.PaymentsPerYear);
        return calendar.Periods.Length + afterDeal;
    }

    /// <summary>A floating rate is floored at zero.</summary>
    private double FindRate(CashPeriod period, double coupon) =>
        Asset.MarginBp is { } marginBp ? Math.Max(0, period.Forward + (marginBp / BasisPoints.PerUnit)) : coupon;

    /// <summary>The balance after a period's scheduled principal, and then its prepayments.</summary>
    private double Amortise(double balance, double rate, int period)
    {
        var scheduled = Asset is Loan ? ComputeLevelPrincipal(balance, rate, PaymentCount - period) : 0;
        var shareNotPrepaid = Math.Pow(1 - Asset.Prepayment, Calendar.Periods[period].Accrual);
        return (balance - scheduled) * shareNotPrepaid;
    }

    /// <summary>
    /// The principal in a level payment: B i / ((1 + i)^n - 1), on a balance B with n payments left at a rate of i a
    /// period. The payment is that of Neier (2009), eq. 4.1, on what is still owed.
    /// </summary>
    private double ComputeLevelPrincipal(double balance, double rate, int paymentsLeft)
    {
        if (rate < NegligibleRate)
            return balance / paymentsLeft;

        var perYear = Calendar.Timeline.PaymentsPerYear;
        var compoundInterest = SpecialFunction.ExpM1(paymentsLeft * SpecialFunction.LogP1(rate / perYear));
        return balance * rate / perYear / compoundInterest;
    }

    /// <summary>For each period, the present value of what a default in it recovers on a balance of 1.</summary>
    private double[] ValueRecoveries(PoolRow name, WorkMeter meter)
    {
        var periods = Calendar.Periods;
        var values = new double[periods.Length];
        for (var k = 0; k < periods.Length; k++)
        {
            var start = k == 0 ? 0 : periods[k - 1].End;
            var paidAtDefault = Bonds.ValueAtDefault(name.Hazard, Calendar.Discount, start, periods[k].End, meter);
            values[k] = name.Recovery.Mean * paidAtDefault;
        }

        return values;
    }

    /// <summary>A period brings its payment if the name survives it, and a recovery on the balance if not.</summary>
    private double ValuePayments(PromisedPayment[] payments, RateCurve hazard, double[] recoveryValues)
    {
        var value = 0.0;
        for (var k = 0; k < payments.Length; k++)
        {
            var period = Calendar.Periods[k];
            var onSurvival = payments[k].Cash * hazard.Factor(period.End) * period.Discount;
            var onDefault = payments[k].OpeningBalance * recoveryValues[k];
            value += onSurvival + onDefault;
        }

        return value;
    }
}
