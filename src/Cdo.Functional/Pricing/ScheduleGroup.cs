using Cdo.Functional.Products;

namespace Cdo.Functional.Pricing;

/// <summary>Swaps that share a schedule, and so share the loss distribution at each date.</summary>
/// <param name="Context">The market, on that schedule.</param>
/// <param name="Places">Where those swaps stand in the list that was grouped.</param>
internal sealed record ScheduleGroup(PricingContext Context, int[] Places)
{
    /// <summary>Runs a stage on each group's swaps, and puts the results back in the order of the list.</summary>
    public static Fin<T[]> ComputeEach<T>(
        IEnumerable<ScheduleGroup> groups,
        IReadOnlyList<Swap> swaps,
        Func<PricingContext, Swap[], Call, Fin<T[]>> stage,
        Call call
    )
    {
        var results = new T[swaps.Count];
        foreach (var (context, places) in groups)
        {
            var ofGroup = Array.ConvertAll(places, place => swaps[place]);
            if (stage(context, ofGroup, call).Failed(out var computed, out var error))
                return error;

            for (var i = 0; i < places.Length; i++)
                results[places[i]] = computed[i];
        }

        return results;
    }
}
