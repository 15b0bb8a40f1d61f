namespace Cdo.Functional.Market;

/// <summary>
/// Both legs are linear in what is lost and gone by each date (Cao et al. 2007, eqs. 4 and 5, summed by parts):
/// protection = sum of OnLost[k] x lost[k], and annuity = RiskFreeAnnuity - sum of OnGone[k] x gone[k].
/// </summary>
internal sealed class LegWeights
{
    public LegWeights(Timeline timeline, RateCurve discount, LossTiming timing)
    {
        var periods = timeline.Periods;
        (OnLoss, OnNotionalReduction) = (new double[periods.Count], new double[periods.Count]);
        Settlement = new Settlement(
            timeline.Dating is not null,
            discount.Factor(timeline.Settlement),
            timeline.Accrued
        );
        RiskFreeAnnuity = -Settlement.AccruedValue;
        for (var k = 0; k < periods.Count; k++)
        {
            var (start, end, payment, accrual) = periods[k];
            var middle = (Math.Max(0, start) + end) / 2;
            var coupon = discount.Factor(payment);
            var settled = timing == LossTiming.MidPeriod ? discount.Factor(middle) : coupon;
            var accrued =
                timing == LossTiming.MidPeriod
                    ? settled * accrual * (middle - start + timeline.HalfDay) / (end - start)
                    : 0;

            RiskFreeAnnuity += accrual * coupon;
            OnLoss[k] = settled;
            OnNotionalReduction[k] = (accrual * coupon) - accrued;
            if (k > 0)
                (OnLoss[k - 1], OnNotionalReduction[k - 1]) = (
                    OnLoss[k - 1] - settled,
                    OnNotionalReduction[k - 1] + accrued
                );
        }
    }

    public double[] OnLoss { get; }

    public double[] OnNotionalReduction { get; }

    /// <summary>Clean: net of the accrued premium handed back.</summary>
    public double RiskFreeAnnuity { get; }

    public Settlement Settlement { get; }

    public static LegWeights Create(Timeline timeline, RateCurve discount, LossTiming timing) =>
        new(timeline, discount, timing);
}
