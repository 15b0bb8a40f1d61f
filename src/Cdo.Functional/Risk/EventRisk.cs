using Cdo.Functional.Losses;
using Cdo.Functional.Market;
using Cdo.Functional.Pricing;
using Cdo.Functional.Products;
using Cdo.Functional.Valuation;

namespace Cdo.Functional.Risk;

/// <summary>What happens to value when a name defaults, or a day passes.</summary>
internal static class EventRisk
{
    private const double UndatedDay = 1.0 / 365;

    /// <summary>
    /// By swap: what the default of one name of a row pays now, at its mean recovery, plus the change from
    /// <paramref name="valuesBefore"/> to the value of what is left.
    /// </summary>
    public static Fin<double[]> JumpToDefault(ResolvedDeal deal, int name, double[] valuesBefore, Call call)
    {
        var pool = deal.Market.Context.Pool;
        if (pool.PoolRowOf[name] < 0)
            return new double[deal.Swaps.Length];

        var afterDefault = deal.Market.Curves.ChangeOneName(name, obligor => obligor.AfterDefault(recovery: null));
        int[] surviving =
        [
            .. Enumerable.Range(0, deal.Swaps.Length).Where(place => !EndsAtNextDefault(deal.Swaps[place], pool)),
        ];
        var revalued = surviving is []
            ? Array.Empty<double>()
            : deal.KeepSwaps(surviving).RevalueOn(afterDefault, call);
        if (revalued.Failed(out var survivingValues, out var error))
            return error;

        var valuesAfter = new double[deal.Swaps.Length];
        for (var i = 0; i < surviving.Length; i++)
            valuesAfter[surviving[i]] = survivingValues[i];

        double Jump(Swap swap, int place)
        {
            var context = deal.Market.Context;
            var payment =
                context.OriginalNotional(swap, call.Meter) * PaidShare(swap, context, name, afterDefault, call.Meter);
            return payment + valuesAfter[place] - valuesBefore[place];
        }

        return deal.Swaps.Select(Jump).ToArray();
    }

    /// <summary>
    /// By swap: the change in value over a day with no default and the same curves, less the day's premium.
    /// </summary>
    public static Fin<double[]> Carry(ResolvedDeal deal, Call call)
    {
        var carry = new double[deal.Swaps.Length];
        foreach (var (market, places) in deal.Market.Context.ForDifferencing.GroupBySchedule(deal.Swaps, call.Meter))
        {
            var swaps = Array.ConvertAll(places, place => deal.Swaps[place] with { Schedule = null });

            // The model is fitted again for each day, since a structural model's tenors count from that day.
            Fin<double[]> ValuesOn(Timeline timeline) =>
                from context in (market with { Timeline = timeline }).FitModel(
                    deal.Context.Model,
                    deal.Market.Horizon,
                    call
                )
                from values in SwapLegs.ComputeValues(context, swaps, call.WithoutProgress)
                select values;

            if (ValuesOn(market.Timeline).Failed(out var today, out var error))
                return error;

            var nextDay = market.Timeline.AdvanceOneDay() is { } rolled ? ValuesOn(rolled) : new double[swaps.Length];
            if (nextDay.Failed(out var tomorrow, out error))
                return error;

            for (var i = 0; i < places.Length; i++)
                carry[places[i]] = tomorrow[i] - today[i] - PremiumForDay(swaps[i], market, call.Meter);
        }

        return carry;
    }

    private static bool EndsAtNextDefault(Swap swap, Pool pool) =>
        pool.SurvivorCount == 1 || (swap is NthToDefault basket && basket.Rank == pool.Past.Defaults + 1);

    /// <summary>What a swap pays on the name's default, as a share of its original notional.</summary>
    private static double PaidShare(
        Swap swap,
        PricingContext context,
        int name,
        Portfolio afterDefault,
        WorkMeter meter
    )
    {
        var pool = context.Pool;
        var row = pool.PoolRowOf[name];
        var loss = pool.Rows[row].Size * pool.Rows[row].Loss.Mean;
        switch (swap)
        {
            case Tranche tranche:
                var before = Math.Clamp(pool.Past.Loss, tranche.Attach, tranche.Detach);
                var after = Math.Clamp(pool.Past.Loss + loss, tranche.Attach, tranche.Detach);
                return (after - before) / tranche.Width;
            case NthToDefault:
                return EndsAtNextDefault(swap, pool) ? BasketPayouts.Create(pool, meter).ByRow[row] : 0;
            case CdoSquared squared:
                var lostBefore = CdoSquaredLayers.Create(squared, pool, context.Conventions, meter).Lost;
                var lostAfter = CdoSquaredLayers
                    .Create(squared, Pool.Create(afterDefault, meter), context.Conventions, meter)
                    .Lost;
                return (lostAfter - lostBefore) / (squared.Detach - squared.Attach);
            default:
                return loss;
        }
    }

    /// <summary>A dated swap accrues from step-in, the day after the trade.</summary>
    private static double PremiumForDay(Swap swap, PricingContext context, WorkMeter meter)
    {
        var accrual = context.Timeline.Dating is { } dating
            ? dating.Conventions.DayCount.YearsBetween(dating.Today.AddDays(1), dating.Today.AddDays(2))
            : UndatedDay;
        return context.OutstandingNotional(swap, meter) * BasisPoints.One * swap.RunningBp * accrual;
    }
}
