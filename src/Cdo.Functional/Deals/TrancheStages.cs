using Cdo.Functional.Losses;
using Cdo.Functional.Market;
using Cdo.Functional.Models;
using Cdo.Functional.Pricing;
using Cdo.Functional.Products;
using Cdo.Functional.Valuation;

namespace Cdo.Functional.Deals;

/// <summary>
/// The route to expected losses that <see cref="DealPricing.Price"/> takes, as a stage to be used alone.
/// </summary>
public static class TrancheStages
{
    /// <summary>
    /// Each tranche's expected loss and outstanding notional by date, from its strikes alone. That is several times as
    /// quick as whole distributions, and its legs and price are the same bits as those of a deal with these parts.
    /// </summary>
    /// <param name="portfolio">The names. Any quotes and ratings are bootstrapped.</param>
    /// <param name="tranches">The tranches. Results come in the same order.</param>
    /// <param name="model">Any model that prices tranches without simulation, base correlation included.</param>
    /// <param name="schedule">
    /// The dates of the tranches that have none of their own. A dated one brings its valuation date.
    /// </param>
    /// <param name="discount">Risk-free discounting. Accuracy is judged on par spreads, which need it.</param>
    /// <param name="conventions">By default a dated schedule's own, or else the standard ones.</param>
    /// <param name="method">By default the recursion.</param>
    /// <param name="accuracy">By default the standard one.</param>
    /// <param name="execution">Threads, cancellation and the work budget.</param>
    public static Fin<ValueArray<ExpectedLosses>> ExpectedTrancheLosses(
        this Portfolio portfolio,
        ValueArray<Tranche> tranches,
        Model model,
        PaymentSchedule schedule,
        DiscountCurve discount,
        Conventions? conventions = null,
        Method? method = null,
        Accuracy? accuracy = null,
        Execution? execution = null
    )
    {
        var deal = new Deal
        {
            Portfolio = portfolio,
            Products = [.. tranches],
            Model = model,
            Schedule = schedule,
            Discount = discount,
            Conventions = conventions ?? (schedule as DatedSchedule)?.Dating.Conventions ?? Conventions.Standard,
            Method = method ?? Method.Default,
            Accuracy = accuracy ?? Accuracy.Standard,
        };
        return Call.Run(execution, call =>
            from valid in ValidateForExpectedLosses(deal, call)
            from resolved in DealResolution.Resolve(valid, extraTimes: [], call)
            from losses in ComputeBySchedule(resolved, call)
            select new ValueArray<ExpectedLosses>(losses)
        );
    }

    private static Fin<Deal> ValidateForExpectedLosses(Deal deal, Call call)
    {
        const string DealKey = "products";
        var check = DealValidation.CheckDealWithModel(deal, call);
        if (deal.Method.Simulates)
            check.Fail(
                FaultKind.Conflict,
                "method",
                "simulation, which gives prices and no expected losses by date",
                "recursion, fourier or largePool"
            );

        // The caller knows the deal's products as tranches.
        static Fault NameArgument(Fault fault) =>
            fault.Path.StartsWith(DealKey, StringComparison.Ordinal)
                ? fault with
                {
                    Path = "tranches" + fault.Path[DealKey.Length..],
                }
                : fault;

        return check.Outcome(deal).MapFaults(NameArgument);
    }

    private static Fin<ExpectedLosses[]> ComputeBySchedule(ResolvedDeal deal, Call call) =>
        ScheduleGroup.ComputeEach(
            deal.Context.GroupBySchedule(deal.Swaps, call.Meter),
            deal.Swaps,
            ExpectedSwapLosses.ComputeToAccuracy,
            call
        );
}
