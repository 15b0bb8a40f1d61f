using Cdo.Functional.Losses;
using Cdo.Functional.Products;

namespace Cdo.Functional.Pricing;

/// <summary>The size of each kind of swap, in money.</summary>
internal static class SwapNotionals
{
    /// <summary>The swap's notional before any defaults: the one given, or its kind's default.</summary>
    public static double OriginalNotional(this PricingContext context, Swap swap, WorkMeter meter) =>
        swap.Notional ?? (context.Pool.Notional * DefaultShareOfPool(swap, context, meter));

    /// <summary>What past defaults have left of that.</summary>
    public static double OutstandingNotional(this PricingContext context, Swap swap, WorkMeter meter) =>
        context.OriginalNotional(swap, meter) * OutstandingShare(swap, context, meter);

    private static double DefaultShareOfPool(Swap swap, PricingContext context, WorkMeter meter)
    {
        var pool = context.Pool;
        switch (swap)
        {
            case Tranche tranche:
                return tranche.Width;
            case CdoSquared squared:
                var innerNotional = CdoSquaredLayers.Create(squared, pool, context.Conventions, meter).Notional;
                return (squared.Detach - squared.Attach) * innerNotional / pool.Notional;
            case NthToDefault:
                return 1.0 / (pool.SurvivorCount + pool.Past.Defaults);
            default:
                return 1;
        }
    }

    private static double OutstandingShare(Swap swap, PricingContext context, WorkMeter meter)
    {
        var pool = context.Pool;
        switch (swap)
        {
            case Tranche tranche:
                return TrancheLayers.Create(tranche, pool.Past, context.Conventions).Outstanding / tranche.Width;
            case CdoSquared squared:
                var outer = CdoSquaredLayers.Create(squared, pool, context.Conventions, meter).Outer;
                return outer.Outstanding / (squared.Detach - squared.Attach);
            case NthToDefault:
                return 1;
            default:
                return IndexLegs.OutstandingShare(pool);
        }
    }
}
