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
        return check
            .And(check => discount.Validate(check, losses!.Timeline.Dating))
            .Then(() =>
                LegWeights
                    .Create(
                        losses!.Timeline,
                        discount.Resolve(losses.Timeline.Dating, WorkMeter.Unlimited).OrAbort(),
                        losses.Conventions.LossTiming
                    )
                    .Apply(losses)
                    .RequireParSpread("")
            );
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
        return check
            .Then(() => losses!)
            .Bind(valid => valid.ExpectedLosses(tranche, conventions))
            .Bind(expected => expected.Legs(discount));
    }

    /// <summary>The price of a swap with these legs, on its premium, upfront and notional. A notional left out is 1.</summary>
    public static Fin<SwapPrice> Price(this Legs legs, Swap swap)
    {
        var check = new Check().Part("swap", swap);
        check.Present("legs", legs);
        return check.Then(() => Price(legs!, swap, swap.Notional ?? 1));
    }

    internal static SwapPrice Price(Legs legs, Swap swap, double notional)
    {
        // Where past defaults have left nothing, there is no unit to quote on.
        var (outstanding, left) = (notional * legs.OutstandingShare, legs.OutstandingShare > 0 ? 1 : 0);
        var (upfront, accrued) = (left * legs.FairUpfront(swap.RunningBp), left * legs.Accrued(swap.RunningBp));
        return new()
        {
            Id = swap.Id,
            ParSpreadBp = legs.ParSpreadBp,
            ErrorBp = legs.ErrorBp,
            ProtectionLeg = legs.ProtectionLeg,
            RiskyAnnuity = left * legs.RiskyAnnuity,
            FairUpfront = upfront,
            Price = 100 * (1 - upfront),
            Accrued = legs.Settlement.Dated ? accrued : null,
            CashAmount = legs.Settlement.Dated ? outstanding * (upfront - accrued) : null,
            ExpectedLoss = legs.ExpectedLoss,
            Value = outstanding * legs.Value(swap),
            Notional = notional,
            OutstandingNotional = outstanding,
            Paths = legs.Paths,
            Approximation = legs.Approximation,
        };
    }
}
