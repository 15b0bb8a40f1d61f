namespace Cdo.Functional.Market;

/// <summary>
/// Both legs are linear in the expected loss L[k] and the expected reduction of notional R[k] by the end of each period
/// (Cao et al. 2007, eqs. 4 and 5, summed by parts):
/// <code>
/// protection = sum of OnLoss[k] L[k]
/// annuity    = RiskFreeAnnuity - sum of OnNotionalReduction[k] R[k]
/// </code>
/// </summary>
/// <param name="OnLoss">What the protection leg gains per unit of L[k].</param>
/// <param name="OnNotionalReduction">What the annuity loses per unit of R[k].</param>
/// <param name="RiskFreeAnnuity">The annuity with no defaults. Clean: net of the accrued premium handed back.</param>
/// <param name="Settlement">The terms on which the upfront is paid.</param>
internal sealed record LegWeights(
    double[] OnLoss,
    double[] OnNotionalReduction,
    double RiskFreeAnnuity,
    Settlement Settlement
)
{
    /// <summary>
    /// Period k adds d (L[k] - L[k-1]) to the protection leg and c (1 - R[k]) + a (R[k] - R[k-1]) to the annuity. Here
    /// d discounts its losses, c is the value of its coupon, and a is that of the premium accrued at a default.
    /// </summary>
    public static LegWeights Create(Timeline timeline, RateCurve discount, LossTiming timing)
    {
        var settlement = new Settlement(
            Dated: timeline.Dating is not null,
            Discount: discount.Factor(timeline.Settlement),
            Accrued: timeline.Accrued
        );
        var periods = timeline.Periods;
        var onLoss = new double[periods.Count];
        var onNotionalReduction = new double[periods.Count];
        var riskFreeAnnuity = -settlement.AccruedValue;
        for (var k = 0; k < periods.Count; k++)
        {
            var period = periods[k];
            var paymentDiscount = discount.Factor(period.Payment);
            var couponValue = period.Accrual * paymentDiscount;

            var lossDiscount = paymentDiscount;
            var accruedValue = 0.0;
            if (timing == LossTiming.MidPeriod)
            {
                // Defaults fall in the middle of the part of the period that is still to come.
                var defaultTime = (Math.Max(0, period.Start) + period.End) / 2;
                var yearsAccrued = defaultTime - period.Start + timeline.HalfDay;
                lossDiscount = discount.Factor(defaultTime);
                accruedValue = lossDiscount * period.Accrual * yearsAccrued / (period.End - period.Start);
            }

            riskFreeAnnuity += couponValue;
            onLoss[k] = lossDiscount;
            onNotionalReduction[k] = couponValue - accruedValue;
            if (k > 0)
            {
                onLoss[k - 1] -= lossDiscount;
                onNotionalReduction[k - 1] += accruedValue;
            }
        }

        return new LegWeights(onLoss, onNotionalReduction, riskFreeAnnuity, settlement);
    }
}
