using Cdo.Functional.Losses;
using Cdo.Functional.Models;
using Cdo.Functional.Pricing;
using Cdo.Functional.Products;

namespace Cdo.Functional.Deals;

/// <summary>Prices deals.</summary>
public static class DealPricing
{
    /// <summary>The price of each product, or every fault in the deal.</summary>
    public static Fin<PriceReport> Price(this Deal deal, Execution? execution = null) =>
        Call.Run(execution, call => Deal.Checked(deal, call, deal?.NeedsModel() ?? false)
                .Then(() =>
                {
                    var book = DealResolution.Of(deal!, call);
                    var report = book.Report(book.Swaps is [] ? [] : book.Context.Legs(book.Model, book.Swaps));
                    var (swaps, warnings) = (new Queue<ProductPrice>(report.Results), report.Warnings.ToList());
                    return new PriceReport
                    {
                        Results =
                        [
                            .. deal!.Products.Select(
                                (product, i) =>
                                    product is Swap ? swaps.Dequeue() : DealCashflows.Price(book, product, i, warnings)
                            ),
                        ],
                        Warnings = [.. warnings],
                    };
                }));

    /// <summary>The distribution of the pool's loss after <paramref name="years"/>, or at maturity.</summary>
    public static Fin<LossReport> Loss(this Deal deal, double? years = null, Execution? execution = null) =>
        Call.Run(execution, call =>
        {
            var check = Deal.Checked(deal, call, needsModel: true);
            check.Within("years", years, Limits.Years);
            if (deal?.Model is BaseCorrelation)
                check.Fail(
                    FaultKind.Conflict,
                    "model",
                    "base correlation, which is no joint law of defaults and has no loss distribution",
                    "a copula"
                );
            else if (deal?.Method is { Simulates: true })
                check.Fail(
                    FaultKind.Conflict,
                    "method",
                    "simulation, which gives prices and no distribution",
                    "recursion, fourier or largePool"
                );
            return check.Then(() =>
            {
                var (pricer, curves, model, _) = DealResolution
                    .Of(deal!, call, years is { } given ? [given] : [])
                    .Fitted();
                var horizon = years ?? pricer.Timeline.Maturity;
                model!.RequireSuits(curves, horizon, call).OrAbort();
                var law = LossDistributions
                    .ComputeRefined(pricer.LossModel(model), Quantity.Loss, [horizon], pricer.Accuracy, call)
                    .OrAbort()
                    .ByDate[0];
                var below = 0.0;
                return new LossReport
                {
                    Years = horizon,
                    ExpectedLoss = law.Mean,
                    Approximation = law.Approximation,
                    Results =
                    [
                        .. law.Probabilities.Select(
                            (p, j) => new LossOutcome(law.Realised + (j * law.Unit), p, Math.Min(1, below += p))
                        ),
                    ],
                };
            });
        });
}
