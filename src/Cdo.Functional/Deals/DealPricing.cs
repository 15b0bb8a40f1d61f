using Cdo.Functional.Losses;
using Cdo.Functional.Pricing;

namespace Cdo.Functional.Deals;

/// <summary>Prices deals.</summary>
public static class DealPricing
{
    /// <summary>The price of each product, or every fault in the deal.</summary>
    public static Fin<PriceReport> Price(this Deal deal, Execution? execution = null) =>
        Deal.Checked(deal, execution, deal?.NeedsModel() ?? false).Then(() =>
        {
            var pricer = deal!.Resolve(execution);
            var swaps = deal.Swaps();
            var legs = pricer.Legs(deal.Model, swaps);
            var prices = new SwapPrice[swaps.Length];
            List<Warning> warnings = [];
            for (var i = 0; i < swaps.Length; i++)
            {
                if (!legs[i].HasParSpread)
                    legs[i].RequireParSpread(PathOf(i));
                if (pricer.Excess(legs[i]).Error > 1)
                    warnings.Add(Inaccurate(i, legs[i], deal.Accuracy));
                if (legs[i].Factor == 0)
                    warnings.Add(new("exhausted", PathOf(i), "past defaults have used up this tranche, so all its figures are zero"));
                prices[i] = SwapPricing.Price(legs[i], swaps[i], pricer.Notional(swaps[i]));
            }

            return new PriceReport { Results = new(prices), Warnings = [.. warnings] };
        });

    /// <summary>The distribution of the pool's loss after <paramref name="years"/>, or at maturity.</summary>
    public static Fin<LossReport> Loss(this Deal deal, double? years = null, Execution? execution = null)
    {
        var check = Deal.Checked(deal, execution, needsModel: true);
        check.Within("years", years, Limits.Years);
        return check.And(check => deal.Model!.Validate(check, deal.Portfolio, years ?? Limits.Years.Low)).Then(() =>
        {
            var pricer = deal.Resolve(execution);
            var horizon = years ?? pricer.Timeline.Maturity;
            var law = Distributions.Refined(pricer.Problem(deal.Model), Quantity.Loss, [horizon], deal.Accuracy).ByDate[0];
            var below = 0.0;
            return new LossReport
            {
                Years = horizon,
                ExpectedLoss = law.Mean,
                Approximation = law.Approximation,
                Results = [.. law.Probabilities.Select((p, j) => new LossOutcome(law.Realised + (j * law.Unit), p, Math.Min(1, below += p)))],
            };
        });
    }

    internal static string PathOf(int product) => $"products[{Text.Of(product)}]";

    private static Warning Inaccurate(int product, Legs legs, Accuracy accuracy) => new(
        "accuracy",
        PathOf(product),
        $"the error could be reduced only to {Text.Rounded(legs.ErrorBp)} bp, above the {Text.Rounded(accuracy.AllowedBp(legs.ParSpreadBp, legs.Approximation))} bp asked for");
}
