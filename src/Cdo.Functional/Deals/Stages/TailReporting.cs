using Cdo.Functional.Market;
using Cdo.Functional.Pricing;
using Cdo.Functional.Products;
using Cdo.Functional.Risk;
using Cdo.Functional.Valuation;

namespace Cdo.Functional.Deals;

/// <summary>
/// Adds expected discounted loss, value-at-risk, expected shortfall and its contributions to a risk report.
/// </summary>
internal static class TailReporting
{
    /// <summary>Losses up to a horizon of the user's own are discounted on at most monthly dates.</summary>
    private const int MostPaymentsPerYear = 12;

    /// <summary>The times that the tail needs besides the deal's own dates, which resolving must know of.</summary>
    public static double[] ExtraTimes(Deal deal, RiskSettings settings) =>
        WantsTails(settings) && settings.Years is { } years
            ? TimelineUpTo(years, deal.ResolveTimeline()).EndTimes()
            : [];

    /// <param name="report">The report so far.</param>
    /// <param name="deal">The deal.</param>
    /// <param name="legsToMaturity">The legs of its swaps, each on its own schedule.</param>
    /// <param name="settings">What is wanted.</param>
    /// <param name="call">The call.</param>
    public static Fin<RiskReport> AddTails(
        RiskReport report,
        ResolvedDeal deal,
        Legs[] legsToMaturity,
        RiskSettings settings,
        Call call
    )
    {
        if (!WantsTails(settings))
            return report;

        var timeline = settings.Years is { } years ? TimelineUpTo(years, deal.Context.Timeline) : deal.Context.Timeline;
        var context = deal.Context with { Timeline = timeline };
        var swaps = settings.Years is null
            ? deal.Swaps
            : Array.ConvertAll(deal.Swaps, swap => swap with { Schedule = null });
        var legsToHorizon = settings.Years is null ? legsToMaturity : SwapLegs.Compute(context, swaps, call);
        if (legsToHorizon.Failed(out var legs, out var error))
            return error;

        var index = IndexLegs.Compute(deal.Market.Context with { Timeline = timeline }, call.Meter);
        report = report with { Pool = new PoolRisk { ExpectedDiscountedLoss = index.ProtectionLeg } };
        if (settings.Wants(Measure.Tail))
            report = report.ChangeSwaps(
                (risk, swap) => risk with { ExpectedDiscountedLoss = legs[swap].ProtectionLeg }
            );

        if (context.Model?.ConditionalLaw is not null && !context.Method.Simulates)
            return AddQuantiles(report, context, swaps, settings, call);

        return report.LeaveOut(
            "model",
            "value-at-risk and expected shortfall need a loss distribution, "
                + "which base correlation and simulation do not give"
        );
    }

    private static bool WantsTails(RiskSettings settings) => settings.Wants(Measure.Tail, Measure.Contributions);

    private static Timeline TimelineUpTo(double years, Timeline ofDeal) =>
        PaymentSchedule.Regular(years, Math.Min(MostPaymentsPerYear, ofDeal.PaymentsPerYear)).Resolve();

    private static Fin<RiskReport> AddQuantiles(
        RiskReport report,
        PricingContext context,
        Swap[] swaps,
        RiskSettings settings,
        Call call
    ) =>
        from atMaturity in TailAtHorizon.Compute(context, context.Timeline.Maturity, settings.Confidence, call)
        from poolTail in atMaturity.MeasurePool(call)
        from contributions in settings.Wants(Measure.Contributions)
            ? atMaturity.AllocateShortfall(poolTail, call)
            : Array.Empty<double>()
        let pool = WithTail(report.Pool!, poolTail) with
        {
            ShortfallContributions = new(contributions),
        }
        let withPool = report with
        {
            Pool = pool,
        }
        from withSwaps in settings.Wants(Measure.Tail) ? AddSwapQuantiles(withPool, swaps, atMaturity, call) : withPool
        select withSwaps;

    /// <summary>Each swap's tail is at its own maturity. Swaps that mature together share a distribution.</summary>
    private static Fin<RiskReport> AddSwapQuantiles(
        RiskReport report,
        Swap[] swaps,
        TailAtHorizon atMaturity,
        Call call
    )
    {
        var context = atMaturity.Context;
        var byHorizon = new Dictionary<double, Fin<TailAtHorizon>> { [atMaturity.Years] = atMaturity };

        Fin<Tail> MeasureSwap(Swap swap)
        {
            var years = swap.Schedule?.Resolve(context.Timeline.Dating).Maturity ?? atMaturity.Years;
            if (swap is NthToDefault basket)
                return TailAtHorizon.MeasureBasket(context, basket, years, atMaturity.Confidence, call);
            if (!byHorizon.ContainsKey(years))
                byHorizon[years] = TailAtHorizon.Compute(context, years, atMaturity.Confidence, call);

            return byHorizon[years]
                .Bind(tails => swap is Tranche tranche ? tails.MeasureTranche(tranche, call) : tails.MeasurePool(call));
        }

        return from tails in swaps.Traverse(MeasureSwap)
            select report.ChangeSwaps((risk, swap) => WithTail(risk, tails[swap]));
    }

    private static T WithTail<T>(T measures, Tail tail)
        where T : TailMeasures =>
        measures with
        {
            ValueAtRisk = tail.ValueAtRisk,
            ExpectedShortfall = tail.ExpectedShortfall,
            ProbabilityOfLoss = tail.ProbabilityOfLoss,
            ProbabilityOfWipeOut = tail.ProbabilityOfWipeOut,
        };
}
