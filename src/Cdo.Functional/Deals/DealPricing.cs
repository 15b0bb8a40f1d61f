using Cdo.Functional.Losses;
using Cdo.Functional.Pricing;
using Cdo.Functional.Products;

namespace Cdo.Functional.Deals;

/// <summary>Prices deals.</summary>
public static class DealPricing
{
    /// <summary>The price of each product, or every fault in the deal.</summary>
    public static Fin<PriceReport> Price(this Deal deal, Execution? execution = null) =>
        Call.Run(execution, call =>
            from valid in DealValidation.CheckDealForPricing(deal, call).Outcome(deal)
            from resolved in DealResolution.Resolve(valid, extraTimes: [], call)
            from legs in SwapLegs.Compute(resolved.Context, resolved.Swaps, call)
            from swaps in SwapReporting.ReportPrices(valid, resolved, legs, call.Meter)
            from funded in FundedReporting.ReportPrices(valid, resolved, call)
            select MergeInDealOrder(valid, swaps, funded)
        );

    /// <summary>The distribution of the pool's loss after <paramref name="years"/>, or at maturity.</summary>
    public static Fin<LossReport> Loss(this Deal deal, double? years = null, Execution? execution = null) =>
        Call.Run(execution, call =>
            from valid in ValidateForLoss(deal, years, call)
            let horizon = years ?? valid.ResolveTimeline().Maturity
            from resolved in DealResolution.Resolve(valid, extraTimes: [horizon], call)
            from refined in LossDistributions.ComputeRefined(
                resolved.Context.LossModel,
                Quantity.Loss,
                [horizon],
                valid.Accuracy,
                call
            )
            select ReportLoss(refined.ByDate[0], horizon)
        );

    private static PriceReport MergeInDealOrder(Deal deal, PriceReport swaps, PriceReport funded)
    {
        var swapPrices = new Queue<ProductPrice>(swaps.Results);
        var fundedPrices = new Queue<ProductPrice>(funded.Results);
        return new PriceReport
        {
            Results =
            [
                .. deal.Products.Select(product => product is Swap ? swapPrices.Dequeue() : fundedPrices.Dequeue()),
            ],
            Warnings = [.. swaps.Warnings, .. funded.Warnings],
        };
    }

    private static Fin<Deal> ValidateForLoss(Deal? deal, double? years, Call call)
    {
        var check = DealValidation.CheckDealWithModel(deal, call);
        check.Within("years", years, Limits.Years);
        if (deal is { Model.JointLaw: null })
            check.Fail(
                FaultKind.Conflict,
                "model",
                "base correlation, which is no joint law of defaults and has no loss distribution",
                "a copula"
            );
        else if (deal is { Method.Simulates: true })
            check.Fail(
                FaultKind.Conflict,
                "method",
                "simulation, which gives prices and no distribution",
                "recursion, fourier or largePool"
            );

        return check.Outcome(deal);
    }

    private static LossReport ReportLoss(LossDistribution distribution, double years)
    {
        var outcomes = new LossOutcome[distribution.Probabilities.Count];
        var cumulative = 0.0;
        for (var point = 0; point < outcomes.Length; point++)
        {
            var loss = distribution.Realised + (point * distribution.Unit);
            cumulative += distribution.Probabilities[point];
            outcomes[point] = new LossOutcome(loss, distribution.Probabilities[point], Math.Min(1, cumulative));
        }

        return new LossReport
        {
            Years = years,
            ExpectedLoss = distribution.Mean,
            Approximation = distribution.Approximation,
            Results = new(outcomes),
        };
    }
}
