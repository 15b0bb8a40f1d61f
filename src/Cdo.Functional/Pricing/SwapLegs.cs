using Cdo.Functional.Losses;
using Cdo.Functional.Market;
using Cdo.Functional.Products;

namespace Cdo.Functional.Pricing;

/// <summary>
/// The legs stage: from expected losses by date, or from simulated paths, to the present value of each leg.
/// </summary>
internal static class SwapLegs
{
    /// <summary>The rounding in a risk-free annuity, as a share of it: two units in the last place.</summary>
    private const double AnnuityRounding = 4e-16;

    /// <summary>The legs of each swap, by the context's method.</summary>
    public static Fin<Legs[]> Compute(PricingContext context, IReadOnlyList<Swap> swaps, Call call)
    {
        if (swaps.Count == 0)
            return Array.Empty<Legs>();
        if (context.Method.Simulates)
            return SimulatedLegs.Compute(context, swaps, call);

        return ScheduleGroup.ComputeEach(GroupAlike(context, swaps, call.Meter), swaps, ComputeAlike, call);
    }

    /// <summary>Each swap's value in money, without its upfront, which no later event changes.</summary>
    public static Fin<double[]> ComputeValues(PricingContext context, IReadOnlyList<Swap> swaps, Call call)
    {
        double Value(Legs legs, int place)
        {
            var outstanding = context.OriginalNotional(swaps[place], call.Meter) * legs.OutstandingShare;
            return outstanding * legs.ValueToBuyer(swaps[place].RunningBp, upfront: 0);
        }

        return Compute(context, swaps, call).Map(legs => legs.Select(Value).ToArray());
    }

    /// <summary>
    /// Both legs are linear in the expected loss and notional reduction at each date: Cao et al. (2007), eqs. 4 and 5.
    /// The errors of those carry through the same sums.
    /// </summary>
    public static Legs DiscountLosses(ExpectedLosses losses, LegWeights weights)
    {
        var protection = default(Estimate);
        var annuity = new Estimate(weights.RiskFreeAnnuity, AnnuityRounding * weights.RiskFreeAnnuity);
        for (var date = 0; date < weights.OnLoss.Length; date++)
        {
            protection += weights.OnLoss[date] * losses.LossByDate[date];
            annuity -= weights.OnNotionalReduction[date] * losses.NotionalReductionByDate[date];
        }

        return new Legs(protection, annuity, losses.LossByDate[^1].Value, losses.Approximation, weights.Settlement)
        {
            OutstandingShare = losses.OutstandingShare,
            Warnings = losses.Warnings,
        };
    }

    /// <summary>Swaps of one kind on one schedule, which a single computation serves.</summary>
    private static IEnumerable<ScheduleGroup> GroupAlike(
        PricingContext context,
        IReadOnlyList<Swap> swaps,
        WorkMeter meter
    ) =>
        from schedule in context.GroupBySchedule(swaps, meter)
        from kind in schedule.Places.GroupBy(place => swaps[place].GetType())
        select schedule with
        {
            Places = [.. kind],
        };

    private static Fin<Legs[]> ComputeAlike(PricingContext context, Swap[] swaps, Call call)
    {
        if (swaps[0] is Cds)
            return Enumerable.Repeat(IndexLegs.Compute(context, call.Meter), swaps.Length).ToArray();

        var weights = context.CreateLegWeights();
        return from losses in ExpectedSwapLosses.ComputeToAccuracy(context, swaps, call)
            select Array.ConvertAll(losses, expected => DiscountLosses(expected, weights));
    }
}
