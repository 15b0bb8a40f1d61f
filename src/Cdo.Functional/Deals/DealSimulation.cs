using Cdo.Functional.Pricing;
using Cdo.Functional.Simulation;

namespace Cdo.Functional.Deals;

/// <summary>Runs a simulation in parts, so that a host can spread them over machines.</summary>
public static class DealSimulation
{
    /// <summary>
    /// The tally of a range of a deal's paths. Both numbers are multiples of <see cref="MonteCarlo.Batch"/>.
    /// </summary>
    public static Fin<PathTally> Simulate(this Deal deal, long firstPath, int paths, Execution? execution = null) =>
        Call.Run(execution, call =>
            from valid in CheckRange(deal, firstPath, paths, call).Outcome(deal)
            from resolved in DealResolution.Resolve(WithPaths(valid, paths), extraTimes: [], call)
            from tally in SimulatedLegs.TallyRange(
                resolved.Context,
                resolved.Swaps,
                firstPath / MonteCarlo.Batch,
                paths / MonteCarlo.Batch,
                call
            )
            select tally
        );

    /// <summary>The prices that a tally of this deal's paths gives.</summary>
    public static Fin<PriceReport> PriceFrom(this Deal deal, PathTally tally, Execution? execution = null) =>
        Call.Run(execution, call =>
            from valid in ValidateWithTally(deal, tally, call)
            from resolved in DealResolution.Resolve(WithPaths(valid, MonteCarlo.Batch), extraTimes: [], call)
            from legs in SimulatedLegs.FromTally(resolved.Context, resolved.Swaps, tally, call)
            from report in SwapReporting.ReportPrices(valid, resolved, legs, call.Meter)
            select report
        );

    /// <summary>
    /// The budget is judged on the paths that this call runs, and not on those of the whole simulation.
    /// </summary>
    private static Deal WithPaths(Deal deal, int paths) =>
        deal with
        {
            Method = (MonteCarlo)deal.Method with { Paths = paths },
        };

    private static Fin<Deal> ValidateWithTally(Deal deal, PathTally? tally, Call call)
    {
        var check = CheckRange(deal, tally?.FirstPath ?? 0, tally?.Paths ?? MonteCarlo.Batch, call);
        if (check.Passed && check.Present("tally", tally) && !CanPrice(deal, tally))
            check.Fail(
                FaultKind.Conflict,
                "tally",
                "a tally of another seed or other products, or of under 100 paths",
                "one from Simulate on this deal"
            );

        return check.Outcome(deal);
    }

    private static bool CanPrice(Deal deal, PathTally tally) =>
        tally.Seed == ((MonteCarlo)deal.Method).Seed
        && tally.Sums.Count == deal.Products.Count * SwapFigures.Layout.Length
        && tally.Paths >= MonteCarlo.FewestPaths;

    private static Check CheckRange(Deal deal, long firstPath, long paths, Call call)
    {
        var check = DealValidation
            .CheckDealForPricing(deal, call)
            .And(passed => DealValidation.RequireSwaps(deal, passed));
        if (deal is { Method.Simulates: false })
            check.Fail(FaultKind.Conflict, "method", "a method that does not simulate", "monteCarlo");

        RequireWholeBatches("firstPath", firstPath, least: 0, check);
        RequireWholeBatches("paths", paths, least: MonteCarlo.Batch, check);
        return check;
    }

    private static void RequireWholeBatches(string key, long paths, int least, Check check)
    {
        if (check.Within(key, paths, new Interval(least, Limits.LastPath)) && paths % MonteCarlo.Batch != 0)
            check.Fail(FaultKind.OutOfRange, key, Text.Show(paths), $"a multiple of {Text.Show(MonteCarlo.Batch)}");
    }
}
