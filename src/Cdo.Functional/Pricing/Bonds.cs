using Cdo.Functional.Market;
using Cdo.Functional.Numerics;

namespace Cdo.Functional.Pricing;

/// <summary>
/// Defaultable bullet bonds, per unit of face. At default the holder gets the recovery on face, and no accrued coupon.
/// </summary>
public static class Bonds
{
    /// <summary>An annuity below this is rounding.</summary>
    private const double LeastAnnuity = 1e-12;

    private static Interval Coupons => new(-1, 100);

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
        check.Within("coupon", coupon, Coupons);
        return from legs in ValidateAndValue(check, credit, schedule, discount, recovery)
            select legs.Principal + (coupon * legs.Annuity);
    }

    /// <summary>The coupon a year at which that value is 1.</summary>
    public static Fin<double> ParCoupon(
        this CreditCurve credit,
        PaymentSchedule schedule,
        DiscountCurve discount,
        double recovery
    ) => ValidateAndValue(new Check(), credit, schedule, discount, recovery).Bind(SolveParCoupon);

    /// <summary>
    /// The value of 1 paid at a default between two times. On a piece of length d where the hazard h and the rate r are
    /// flat, it is h d S D (1 - e^-x) / x, with x = (h + r) d, and S and D the survival and discount at its start.
    /// </summary>
    internal static double ValueAtDefault(RateCurve hazard, RateCurve rates, double start, double end, WorkMeter meter)
    {
        meter.Spend(WorkCost.DefaultLegOfBond(hazard.Knots.Length + rates.Knots.Length));
        double[] knots = [.. hazard.Knots, .. rates.Knots];
        double[] edges = [start, .. knots.Where(time => time > start && time < end).Distinct().Order(), end];

        double OverPiece(double from, double to)
        {
            var decay = (hazard.RateAt(to) + rates.RateAt(to)) * (to - from);
            var meanDecayFactor = decay == 0 ? 1 : -SpecialFunction.ExpM1(-decay) / decay;
            return hazard.RateAt(to) * (to - from) * hazard.Factor(from) * rates.Factor(from) * meanDecayFactor;
        }

        return edges.Zip(edges.Skip(1), OverPiece).Sum();
    }

    private static Fin<double> SolveParCoupon(BondLegs legs)
    {
        if (legs.Annuity > LeastAnnuity)
            return (1 - legs.Principal) / legs.Annuity;

        return new Fault(
            FaultKind.NoAnswer,
            "credit",
            "a bond that is certain to default before any coupon",
            "one that can pay a coupon"
        );
    }

    private static Fin<BondLegs> ValidateAndValue(
        Check check,
        CreditCurve credit,
        PaymentSchedule schedule,
        DiscountCurve discount,
        double recovery
    )
    {
        check.Within("recovery", recovery, Interval.Unit);
        PaymentSchedule.ValidateOutsideDeal(check, schedule).Part("credit", credit).Part("discount", discount);
        check.And(_ => discount.Validate(check, schedule.Resolve().Dating));
        return from timeline in check.Then(() => schedule.Resolve())
            from rates in discount.Resolve(timeline.Dating, WorkMeter.Unlimited)
            select ValueLegs(credit.Resolve(), timeline, rates, recovery);
    }

    private static BondLegs ValueLegs(RateCurve hazard, Timeline timeline, RateCurve rates, double recovery)
    {
        var recovered = recovery * ValueAtDefault(hazard, rates, 0, timeline.Maturity, WorkMeter.Unlimited);
        var repaid = hazard.Factor(timeline.Maturity) * rates.Factor(timeline.Periods[^1].Payment);
        var annuity = timeline.Periods.Sum(period =>
            period.Accrual * hazard.Factor(period.End) * rates.Factor(period.Payment)
        );
        return new BondLegs(recovered + repaid, annuity);
    }

    /// <summary>The value of the face, repaid or recovered, and that of a coupon of 1 a year.</summary>
    private readonly record struct BondLegs(double Principal, double Annuity);
}
