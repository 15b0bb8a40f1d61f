using Cdo.Functional.Market;

namespace Cdo.Functional.Pricing;

/// <summary>Defaultable bullet bonds, per unit of face. At default the holder gets the recovery on face, and no accrued coupon.</summary>
public static class Bonds
{
    /// <summary>The value of a bond that pays <paramref name="coupon"/> a year on the schedule's dates.</summary>
    public static Fin<double> BondValue(
        this CreditCurve credit,
        double coupon,
        PaymentSchedule schedule,
        DiscountCurve discount,
        double recovery
    )
    {
        var check = new Check();
        check.Within("coupon", coupon, new(-1, 100));
        return Parts(check, credit, schedule, discount, recovery).Map(bond => bond.Principal + (coupon * bond.Annuity));
    }

    /// <summary>The coupon a year at which that value is 1.</summary>
    public static Fin<double> ParCoupon(
        this CreditCurve credit,
        PaymentSchedule schedule,
        DiscountCurve discount,
        double recovery
    ) =>
        Parts(new Check(), credit, schedule, discount, recovery)
            .Bind(bond =>
                bond.Annuity > 1e-12
                    ? Fin<double>.Succ((1 - bond.Principal) / bond.Annuity)
                    : new Fault(
                        FaultKind.NoAnswer,
                        "credit",
                        "a bond that is certain to default before any coupon",
                        "one that can pay a coupon"
                    )
            );

    /// <summary>The value of 1 paid at a default between two times. Both rates are flat on each piece, so it integrates exactly.</summary>
    internal static double AtDefault(RateCurve hazard, RateCurve rates, double start, double end, WorkMeter meter)
    {
        meter.Spend(500 + (5.0 * (hazard.Knots.Length + rates.Knots.Length)));
        double[] times =
        [
            start,
            .. ((double[])[.. hazard.Knots, .. rates.Knots])
                .Where(time => time > start && time < end)
                .Distinct()
                .Order(),
            end,
        ];
        return times
            .Zip(times.Skip(1), (from, to) =>
                (hazard.Rate(to) + rates.Rate(to)) * (to - from) is var x
                    ? hazard.Rate(to)
                        * (to - from)
                        * hazard.Factor(from)
                        * rates.Factor(from)
                        * (x == 0 ? 1 : -Numerics.SpecialFunction.ExpM1(-x) / x)
                    : 0
            )
            .Sum();
    }

    private static Fin<(double Principal, double Annuity)> Parts(
        Check check,
        CreditCurve credit,
        PaymentSchedule schedule,
        DiscountCurve discount,
        double recovery
    )
    {
        check.Within("recovery", recovery, Interval.Unit);
        return PaymentSchedule
            .Checked(check, schedule)
            .Part("credit", credit)
            .Part("discount", discount)
            .And(check => discount.Validate(check, schedule.Resolve().Dating))
            .Then(() =>
            {
                var (timeline, hazard) = (schedule.Resolve(), credit.Resolve());
                var rates = discount.Resolve(timeline.Dating, WorkMeter.Unlimited).OrAbort();
                return (
                    (recovery * AtDefault(hazard, rates, 0, timeline.Maturity, WorkMeter.Unlimited))
                        + (hazard.Factor(timeline.Maturity) * rates.Factor(timeline.Periods[^1].Payment)),
                    timeline.Periods.Sum(period =>
                        period.Accrual * hazard.Factor(period.End) * rates.Factor(period.Payment)
                    )
                );
            });
    }
}
