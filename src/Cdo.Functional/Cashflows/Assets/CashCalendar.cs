using Cdo.Functional.Market;

namespace Cdo.Functional.Cashflows;

/// <summary>The periods of a funded deal, with the risk-free rates over them.</summary>
internal sealed record CashCalendar(CashPeriod[] Periods, Timeline Timeline, RateCurve Discount)
{
    /// <summary>In years.</summary>
    public double Maturity => Periods[^1].End;

    public static CashCalendar Create(Timeline timeline, RateCurve discount)
    {
        var periods = new CashPeriod[timeline.Periods.Count];
        var previousFactor = 1.0;
        for (var k = 0; k < periods.Length; k++)
        {
            // A period that began before valuation accrues only for the time that it has left.
            var period = timeline.Periods[k];
            var yearsLeft = period.End - Math.Max(0, period.Start);
            var accrual = period.Accrual * yearsLeft / (period.End - period.Start);

            var factor = discount.Factor(period.Payment);
            var forward = ((previousFactor / factor) - 1) / accrual;
            periods[k] = new CashPeriod(accrual, period.End, factor, forward);
            previousFactor = factor;
        }

        return new CashCalendar(periods, timeline, discount);
    }

    /// <summary>
    /// The fixed coupon at which a riskless bullet bond is worth par: (1 - D(T)) / the sum of accrual x D over periods.
    /// </summary>
    public double ComputeRiskFreeCoupon() =>
        (1 - Periods[^1].Discount) / Periods.Sum(period => period.Accrual * period.Discount);

    /// <summary>The period in which a time falls, or the number of periods if it is after maturity.</summary>
    public int FindPeriod(double time)
    {
        // Periods are nearly equal, so this first guess is close.
        var periods = Periods;
        var k = (int)Math.Min(periods.Length, time / Maturity * periods.Length);
        while (k > 0 && periods[k - 1].End >= time)
            k--;
        while (k < periods.Length && periods[k].End < time)
            k++;
        return k;
    }

    /// <summary>The day on which a period's cash is paid. Null in an undated deal.</summary>
    public DateOnly? FindPaymentDate(int period)
    {
        var days = (int)Math.Round(Dating.DaysPerYear * Timeline.Periods[period].Payment);
        return Timeline.Dating?.Today.AddDays(days);
    }

    /// <summary>What 1 received at a time has grown to when its period's cash is paid, at the risk-free rate.</summary>
    public double GrowToPayment(double time, int period) => Discount.Factor(time) / Periods[period].Discount;
}
