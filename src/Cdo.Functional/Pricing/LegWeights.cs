using Cdo.Functional.Losses;
using Cdo.Functional.Market;

namespace Cdo.Functional.Pricing;

/// <summary>
/// Both legs are linear in what is lost and gone by each date (Cao et al. 2007, eqs. 4 and 5, summed by parts):
/// protection = sum of OnLost[k] x lost[k], and annuity = RiskFreeAnnuity - sum of OnGone[k] x gone[k].
/// </summary>
internal sealed class LegWeights
{
    public LegWeights(Timeline timeline, RateCurve discount, LossTiming timing)
    {
        var periods = timeline.Periods;
        (OnLost, OnGone) = (new double[periods.Count], new double[periods.Count]);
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
            OnLost[k] = settled;
            OnGone[k] = (accrual * coupon) - accrued;
            if (k > 0)
                (OnLost[k - 1], OnGone[k - 1]) = (OnLost[k - 1] - settled, OnGone[k - 1] + accrued);
        }
    }

    public double[] OnLost { get; }

    public double[] OnGone { get; }

    /// <summary>Clean: net of the accrued premium handed back.</summary>
    public double RiskFreeAnnuity { get; }

    public Settlement Settlement { get; }

    public Legs Apply(ExpectedLosses losses)
    {
        Estimate protection = default,
            annuity = new(RiskFreeAnnuity, 4e-16 * RiskFreeAnnuity);
        for (var k = 0; k < OnLost.Length; k++)
            (protection, annuity) = (
                protection + (OnLost[k] * losses.LostByDate[k]),
                annuity - (OnGone[k] * losses.GoneByDate[k])
            );
        return new Legs(protection, annuity, losses.LostByDate[^1].Value, losses.Approximation, Settlement)
        {
            Factor = losses.Factor,
            Warnings = losses.Warnings,
        };
    }
}
