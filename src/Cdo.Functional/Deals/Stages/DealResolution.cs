using Cdo.Functional.Calibration;
using Cdo.Functional.Market;
using Cdo.Functional.Models;
using Cdo.Functional.Pricing;
using Cdo.Functional.Products;
using Cdo.Functional.Valuation;

namespace Cdo.Functional.Deals;

/// <summary>
/// The second stage, and the one place where a valid deal's curves are made. It lays out the dates, bootstraps the
/// rates and the names, adjusts them to the index, lets the model supply or fit its marginals, and maps its strikes.
/// </summary>
internal static class DealResolution
{
    /// <param name="deal">A valid deal.</param>
    /// <param name="extraTimes">Times that the call needs besides the products' own dates, in years.</param>
    /// <param name="call">The call.</param>
    public static Fin<ResolvedDeal> Resolve(Deal deal, double[] extraTimes, Call call) =>
        from market in ResolveMarket(deal, extraTimes, call)
        from resolved in ResolvedDeal.ApplyModel(market, [.. deal.Products.OfType<Swap>()], call)
        select resolved;

    /// <summary>All but the last step, for work that fits other models to the market, or needs none.</summary>
    public static Fin<ResolvedMarket> ResolveMarket(Deal deal, double[] extraTimes, Call call)
    {
        var timeline = deal.ResolveTimeline();
        double[] times = [.. timeline.EndTimes(), .. DatesOfOwnSchedules(deal), .. extraTimes];
        return from discount in deal.Discount.Resolve(timeline.Dating, call.Meter)
            let pricer = new CdsPricer(timeline, discount, deal.Conventions.LossTiming)
            from names in MakeCurves(deal, pricer, times, call.Meter)
            from suits in RequireModelSuits(deal, names.Curves, extraTimes, call)
            from withIndexCurves in BootstrapMappedIndex(deal, pricer, call.Meter)
            let pool = Pool.Create(names.Curves, call.Meter)
            select new ResolvedMarket
            {
                Context = new PricingContext(pool, timeline, discount, deal.Conventions, deal.Method, deal.Accuracy),
                Quoted = deal.Portfolio,
                Curves = names.Curves,
                Model = withIndexCurves.Model,
                Horizon = times.Max(),
                Warnings = names.Warnings,
            };
    }

    private static IEnumerable<double> DatesOfOwnSchedules(Deal deal) =>
        from schedule in deal
            .Products.Select(product => (product as Swap)?.Schedule)
            .OfType<PaymentSchedule>()
            .Distinct()
        from time in schedule.Resolve(deal.FindDating()).EndTimes()
        select time;

    private static bool NeedsBootstrap(Deal deal) =>
        deal.Model is not { SuppliesCredit: true } && (deal.Index is not null || deal.Portfolio.HasQuotes());

    private static Fin<NameCurves> MakeCurves(Deal deal, CdsPricer pricer, double[] times, WorkMeter meter)
    {
        if (!NeedsBootstrap(deal))
            return new NameCurves(deal.Model?.SupplyCurves(deal.Portfolio, times, meter) ?? deal.Portfolio, []);

        var bootstrapped = CreditCurves.Bootstrap(deal.Portfolio, "portfolio", pricer, deal.Ratings, meter);
        if (deal.Index is not { } index)
            return bootstrapped.Map(curves => new NameCurves(curves, []));

        return from curves in bootstrapped
            from adjusted in IndexBasis.AdjustCurves(curves, index, pricer, meter)
            select new NameCurves(adjusted, IndexBasis.WarnIfLarge(curves, adjusted, pricer, meter));
    }

    /// <summary>Validation saw neither the curves that quotes give nor the call's own horizons.</summary>
    private static Fin<Unit> RequireModelSuits(Deal deal, Portfolio curves, double[] extraTimes, Call call)
    {
        if (deal.Model is null || (extraTimes is [] && !NeedsBootstrap(deal)))
            return Outcomes.Done;

        return deal.Model.RequireSuits(curves, extraTimes.Append(deal.LastMaturity()).Max(), call);
    }

    /// <summary>The deal, with curves for the names of any index that its strikes are mapped from.</summary>
    private static Fin<Deal> BootstrapMappedIndex(Deal deal, CdsPricer pricer, WorkMeter meter)
    {
        if (deal.Model?.CorrelationByStrike is not { Mapping: not StrikeMapping.None, IndexPortfolio: { } index } curve)
            return deal;

        return from curves in CreditCurves.Bootstrap(index, "model.indexPortfolio", pricer, deal.Ratings, meter)
            select deal with
            {
                Model = curve with { IndexPortfolio = curves },
            };
    }

    /// <summary>The portfolio on credit curves, and what the reader should know of how they were made.</summary>
    private sealed record NameCurves(Portfolio Curves, Warning[] Warnings);
}
