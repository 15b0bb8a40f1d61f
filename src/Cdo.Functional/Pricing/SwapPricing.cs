using Cdo.Functional.Losses;
using Cdo.Functional.Market;
using Cdo.Functional.Products;

namespace Cdo.Functional.Pricing;

/// <summary>The stages from expected losses to a price. Each can be used alone.</summary>
public static class SwapPricing
{
    /// <summary>The legs of a swap with these expected losses.</summary>
    public static Fin<Legs> Legs(this ExpectedLosses losses, DiscountCurve discount)
    {
        var check = new Check().Part("discount", discount);
        check.Present("losses", losses);
        return check.Outcome(losses).Bind(valid => DiscountOnCurve(valid, discount));
    }

    /// <summary>The legs of a tranche on a pool with these loss distributions.</summary>
    public static Fin<Legs> Legs(
        this LossProfile losses,
        Tranche tranche,
        DiscountCurve discount,
        Conventions? conventions = null
    )
    {
        var check = new Check()
            .Part("tranche", tranche)
            .Part("discount", discount)
            .Optional("conventions", conventions);
        check.Present("losses", losses);
        return from valid in check.Outcome(losses)
            from expected in valid.ExpectTranche(tranche, conventions)
            from legs in DiscountOnCurve(expected, discount)
            select legs;
    }

    /// <summary>
    /// The price of a swap with these legs, on its premium, upfront and notional. A notional left out is 1.
    /// </summary>
    public static Fin<SwapPrice> Price(this Legs legs, Swap swap)
    {
        var check = new Check().Part("swap", swap);
        check.Present("legs", legs);
        return check.Outcome(legs).Map(valid => valid.ToPrice(swap, swap.Notional ?? 1));
    }

    /// <summary>The curve is valid by itself, but may not suit the dates of the losses.</summary>
    private static Fin<Legs> DiscountOnCurve(ExpectedLosses losses, DiscountCurve discount)
    {
        var timeline = losses.Timeline;
        return from valid in new Check().And(check => discount.Validate(check, timeline.Dating)).Outcome(discount)
            from rates in valid.Resolve(timeline.Dating, WorkMeter.Unlimited)
            let weights = LegWeights.Create(timeline, rates, losses.Conventions.LossTiming)
            from legs in SwapLegs.DiscountLosses(losses, weights).RequireParSpread("")
            select legs;
    }
}
