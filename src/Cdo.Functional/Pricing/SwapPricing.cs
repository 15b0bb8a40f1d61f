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
        return check.Then(() => new LegWeights(losses!.Timeline, discount.Resolve(), losses.Conventions.LossTiming).Apply(losses).RequireParSpread(""));
    }

    /// <summary>The legs of a tranche on a pool with these loss distributions.</summary>
    public static Fin<Legs> Legs(this LossProfile losses, Tranche tranche, DiscountCurve discount, Conventions? conventions = null)
    {
        var check = new Check().Part("tranche", tranche).Part("discount", discount).Optional("conventions", conventions);
        check.Present("losses", losses);
        return check.Then(() => losses!).Bind(valid => valid.ExpectedLosses(tranche, conventions)).Bind(expected => expected.Legs(discount));
    }

    /// <summary>The price of a swap with these legs, on its premium, upfront and notional. A notional left out is 1.</summary>
    public static Fin<SwapPrice> Price(this Legs legs, Swap swap)
    {
        var check = new Check().Part("swap", swap);
        check.Present("legs", legs);
        return check.Then(() => Price(legs!, swap, swap.Notional ?? 1));
    }

    internal static SwapPrice Price(Legs legs, Swap swap, double notional) => new()
    {
        Id = swap.Id,
        ParSpreadBp = legs.ParSpreadBp,
        ErrorBp = legs.ErrorBp,
        ProtectionLeg = legs.ProtectionLeg,
        RiskyAnnuity = legs.RiskyAnnuity,
        FairUpfront = legs.Value(swap.RunningBp, 0),
        ExpectedLoss = legs.ExpectedLoss,
        Value = notional * legs.Value(swap.RunningBp, swap.Upfront),
        Notional = notional,
        Approximation = legs.Approximation,
    };
}
