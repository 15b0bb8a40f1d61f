using Cdo.Functional.Models;
using Cdo.Functional.Pricing;
using Cdo.Functional.Products;

namespace Cdo.Functional.Calibration;

/// <summary>Looks for arbitrage in a base correlation curve, by pricing tranches under it.</summary>
internal static class BaseArbitrage
{
    /// <summary>The scan cuts the pool into tranches of one percent.</summary>
    private const int Slices = 100;

    /// <summary>It goes this many slices past the last point, to see how the curve is extended.</summary>
    private const int SlicesBeyondCurve = 3;

    /// <summary>A fall in expected loss below this share of a tranche may be numerical.</summary>
    private const double SlightFall = 1e-5;

    /// <summary>The warnings of thin tranches across the curve, on each of the swaps' schedules.</summary>
    public static Fin<Warning[]> ScanThinTranches(PricingContext market, BaseCorrelation curve, Swap[] swaps, Call call)
    {
        var lastStrike = curve.Points.Max(point => point.Detach);
        var slices = (int)Math.Min(Slices, Math.Ceiling(Slices * lastStrike) + SlicesBeyondCurve);
        var thinTranches =
            from schedule in swaps.Select(swap => swap.Schedule).Distinct()
            from slice in Enumerable.Range(0, slices)
            select new Tranche((double)slice / Slices, (slice + 1.0) / Slices) { Schedule = schedule };
        return FindIn(market, curve, [.. thinTranches], call);
    }

    /// <summary>The warnings of these tranches, each once.</summary>
    public static Fin<Warning[]> FindIn(PricingContext market, BaseCorrelation curve, Tranche[] tranches, Call call) =>
        from legs in SwapLegs.Compute(market with { Model = curve }, tranches, call.WithoutProgress)
        let withinMaturities = legs.SelectMany(priced => priced.Warnings)
        let acrossMaturities = FindFallsWithMaturity(market, tranches, legs, call.Meter)
        select withinMaturities
            .Concat(acrossMaturities)
            .Select(warning => warning with { Path = "model.points" })
            .Distinct()
            .ToArray();

    /// <summary>
    /// On a surface, each maturity has its own curve, so one tranche can lose less by a later maturity.
    /// </summary>
    private static IEnumerable<Warning> FindFallsWithMaturity(
        PricingContext market,
        Tranche[] tranches,
        Legs[] legs,
        WorkMeter meter
    ) =>
        from schedule in market.GroupBySchedule(tranches, meter)
        from place in schedule.Places
        let priced = new LossAtMaturity(schedule.Context.Timeline.Maturity, legs[place].ExpectedLoss)
        orderby priced.Years
        group priced by (tranches[place].Attach, tranches[place].Detach) into byMaturity
        from pair in Enumerable.Zip(byMaturity, byMaturity.Skip(1))
        where pair.Second.Loss < pair.First.Loss - SlightFall
        select WarnOfFall(Text.ShowStrikes(byMaturity.Key.Attach, byMaturity.Key.Detach), pair.First, pair.Second);

    private static Warning WarnOfFall(string tranche, LossAtMaturity earlier, LossAtMaturity later)
    {
        var message =
            $"the {tranche} tranche is expected to lose less in {Text.Rounded(later.Years)} years "
            + $"than in {Text.Rounded(earlier.Years)}";
        return new Warning(WarningCode.LossFallsWithTime, "", message);
    }

    private readonly record struct LossAtMaturity(double Years, double Loss);
}
