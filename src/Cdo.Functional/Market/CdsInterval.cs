namespace Cdo.Functional.Market;

/// <summary>A part of a premium period over which both the hazard and the forward rate are flat.</summary>
/// <param name="DiscountAtStart">The discount factor at its start.</param>
/// <param name="IntegratedForward">The integral of the forward rate across it.</param>
/// <param name="AccruedAtStart">The year fraction of premium that a default at its start would owe.</param>
/// <param name="AccruedWithin">The further year fraction that a default at its end would owe.</param>
/// <param name="CouponValue">The discounted year fraction of the period, if that ends with it. Otherwise zero.</param>
internal readonly record struct CdsInterval(
    double DiscountAtStart,
    double IntegratedForward,
    double AccruedAtStart,
    double AccruedWithin,
    double CouponValue
)
{
    /// <summary>Divides a contract's life at ascending times, which include the end of every period.</summary>
    public static CdsInterval[] Divide(Timeline timeline, RateCurve discount, double[] times)
    {
        var intervals = new CdsInterval[times.Length];
        var periodIndex = 0;
        for (var k = 0; k < times.Length; k++)
        {
            var start = k == 0 ? 0 : times[k - 1];
            var end = times[k];
            var period = timeline.Periods[periodIndex];
            var accrualPerYear = period.Accrual / (period.End - period.Start);
            var endsPeriod = end == period.End;

            intervals[k] = new CdsInterval(
                DiscountAtStart: discount.Factor(start),
                IntegratedForward: discount.IntegralTo(end) - discount.IntegralTo(start),
                AccruedAtStart: accrualPerYear * (start - period.Start + timeline.HalfDay),
                AccruedWithin: accrualPerYear * (end - start),
                CouponValue: endsPeriod ? period.Accrual * discount.Factor(period.Payment) : 0
            );
            if (endsPeriod)
                periodIndex++;
        }

        return intervals;
    }
}
