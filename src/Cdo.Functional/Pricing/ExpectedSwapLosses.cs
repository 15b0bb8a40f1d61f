using Cdo.Functional.Losses;
using Cdo.Functional.Products;

namespace Cdo.Functional.Pricing;

/// <summary>
/// The expected-loss stage, by strikes alone: only the part of each loss distribution that the swaps' strikes need is
/// computed. <see cref="LossStages"/> has the other route, through whole distributions.
/// </summary>
internal static class ExpectedSwapLosses
{
    /// <summary>
    /// The expected losses by date of swaps on the context's schedule, either all tranches or all baskets. They are
    /// computed again with more effort until every par spread is within the accuracy asked for.
    /// </summary>
    public static Fin<ExpectedLosses[]> ComputeToAccuracy(PricingContext context, Swap[] swaps, Call call)
    {
        var weights = context.CreateLegWeights();
        var refinement = new Refinement(Discretisation.For(context.Accuracy));
        while (true)
        {
            if (ComputeOnce(context, swaps, refinement.Discretisation, call).Failed(out var losses, out var error))
                return error;

            var worstExcess = losses
                .Select(expected => ExcessError(SwapLegs.DiscountLosses(expected, weights), context.Accuracy))
                .MaxBy(excess => excess.Error);
            if (refinement.After(worstExcess) is not { } finer)
                return losses;

            refinement = finer;
        }
    }

    private static Fin<ExpectedLosses[]> ComputeOnce(
        PricingContext context,
        Swap[] swaps,
        Discretisation discretisation,
        Call call
    )
    {
        var lossModel = context.LossModel;
        var timeline = context.Timeline;
        var conventions = context.Conventions;
        if (swaps[0] is NthToDefault)
        {
            NthToDefault[] baskets = [.. swaps.Cast<NthToDefault>()];
            return BasketLosses.Compute(lossModel, baskets, timeline, conventions, discretisation, call);
        }

        Tranche[] tranches = [.. swaps.Cast<Tranche>()];
        return context.Model?.CorrelationByStrike is { } curve
            ? BaseLosses.Compute(lossModel, curve, tranches, timeline, conventions, discretisation, call)
            : TrancheLosses.Compute(lossModel, tranches, timeline, conventions, discretisation, call);
    }

    /// <summary>The errors of a par spread, as shares of the error allowed.</summary>
    private static Estimate ExcessError(Legs legs, Accuracy accuracy) =>
        legs.HasParSpread ? 1 / accuracy.AllowedBp(legs.ParSpreadBp, legs.Approximation) * legs.SpreadBp : default;
}
