using Cdo.Functional.Losses;
using Cdo.Functional.Market;
using Cdo.Functional.Pricing;
using Cdo.Functional.Products;

namespace Cdo.Functional.Risk;

/// <summary>What happens to value when a name defaults, or a day passes.</summary>
internal static class EventRisk
{
    /// <summary>By swap: what the default of one name of a row pays now, at its mean recovery, plus the change in the value of what is left.</summary>
    public static double[] JumpToDefault(ResolvedDeal book, int name, double[] values)
    {
        var (pricer, pool) = (book.Context, book.Context.Pool);
        if (pool.PoolRowOf[name] < 0)
            return new double[values.Length];

        var row = pool.Rows[pool.PoolRowOf[name]];
        var loss = row.Size * row.Loss.Mean;
        var seasoned = new Lazy<ResolvedDeal>(() =>
            (book with { Context = pricer.WithoutProgress }).WithOne(name, one => one.AfterDefault(null))
        );
        bool Ends(Swap swap) =>
            pool.Names == 1 || (swap is NthToDefault basket && basket.Rank == pool.Past.Defaults + 1);
        double Paid(Swap swap) =>
            pricer.Notional(swap)
            * swap switch
            {
                Tranche tranche => (
                    Math.Clamp(pool.Past.Loss + loss, tranche.Attach, tranche.Detach)
                    - Math.Clamp(pool.Past.Loss, tranche.Attach, tranche.Detach)
                ) / tranche.Width,
                NthToDefault => Ends(swap) ? BasketPayouts.Create(pool, pool.Meter).ByRow[pool.PoolRowOf[name]] : 0,
                CdoSquared squared => (
                    new CdoSquaredLayers(squared, seasoned.Value.Context.Pool, pricer.Conventions).Lost
                    - new CdoSquaredLayers(squared, pool, pricer.Conventions).Lost
                ) / (squared.Detach - squared.Attach),
                _ => loss,
            };

        Swap[] running = Array.FindAll(book.Swaps, swap => !Ends(swap));
        var after = new Queue<double>(running is [] ? [] : (seasoned.Value with { Swaps = running }).Values());
        return [.. book.Swaps.Select((swap, s) => Paid(swap) + (Ends(swap) ? 0 : after.Dequeue()) - values[s])];
    }

    /// <summary>By swap: the change in value over a day with no default and the same curves, less the day's premium.</summary>
    public static double[] Carry(ResolvedDeal book)
    {
        var carry = new double[book.Swaps.Length];
        foreach (var (pricer, places) in book.ForDifferencing.Context.BySchedule(book.Swaps))
        {
            var today = book with
            {
                Context = pricer,
                Swaps = Array.ConvertAll(places, place => book.Swaps[place] with { Schedule = null }),
            };
            var (before, after) = (
                today.Values(),
                pricer.Timeline.Tomorrow() is { } tomorrow
                    ? (today with { Context = pricer with { Timeline = tomorrow } }).Values()
                    : null
            );
            var day = pricer.Timeline.Dating is { } dating
                ? dating.Conventions.DayCount.Between(dating.Today.AddDays(1), dating.Today.AddDays(2))
                : 1.0 / 365;
            for (var i = 0; i < places.Length; i++)
                carry[places[i]] =
                    (after?[i] ?? 0)
                    - before[i]
                    - (pricer.Outstanding(today.Swaps[i]) * 1e-4 * today.Swaps[i].RunningBp * day);
        }

        return carry;
    }
}
