using Cdo.Functional.Cashflows;
using Cdo.Functional.Pricing;
using Cdo.Functional.Products;
using Cdo.Functional.Risk;
using Cdo.Functional.Simulation;
using Cdo.Functional.Valuation;

namespace Cdo.Functional.Deals;

/// <summary>
/// The stages after resolving for funded products: their prices, with their pools' scores and their warnings.
/// </summary>
internal static class FundedReporting
{
    /// <summary>The prices of the deal's funded products, in its order.</summary>
    public static Fin<PriceReport> ReportPrices(Deal deal, ResolvedDeal resolved, Call call)
    {
        List<ProductPrice> prices = [];
        List<Warning> warnings = [];
        for (var place = 0; place < deal.Products.Count; place++)
        {
            var product = deal.Products[place];
            if (product is Swap)
                continue;
            if (PriceProduct(resolved, product, call).Failed(out var price, out var error))
                return error;

            prices.Add(price);
            warnings.AddRange(
                WarnOfPrice(product, price, Deal.PathOfProduct(place), (deal.Method as MonteCarlo)?.TargetErrorBp)
            );
        }

        return new PriceReport { Results = [.. prices], Warnings = [.. warnings] };
    }

    /// <summary>
    /// The pool that a funded product is paid from: the deal's own, or under the binomial expansion its stand-in of
    /// independent bonds.
    /// </summary>
    public static Fin<PricingContext> ChooseCollateral(ResolvedDeal resolved, Product product, Call call)
    {
        if (product is not CashflowCdo { BinomialExpansion: true })
            return resolved.Context;

        var market = resolved.Market;
        return from bonds in MatchEquivalentBonds(market, call)
            let standIn = bonds.ToPortfolio(market.Curves, market.Context.Timeline.Maturity)
            select market.WithCurves(standIn, call.Meter).Context;
    }

    private static Fin<ProductPrice> PriceProduct(ResolvedDeal resolved, Product product, Call call) =>
        from collateral in ChooseCollateral(resolved, product, call)
        from price in FundedProducts.Price(collateral, product, call)
        from scored in price is CashflowPrice cashflow ? AddPoolScores(cashflow, resolved.Market, call) : price
        select scored;

    /// <summary>A score that the model or the names cannot give is left out.</summary>
    private static Fin<ProductPrice> AddPoolScores(CashflowPrice price, ResolvedMarket market, Call call)
    {
        var diversity = MatchEquivalentBonds(market, call).Map(bonds => bonds.Count);
        if (diversity.Failed(out _, out var error) && error.EndsCall())
            return error;

        return price with
        {
            DiversityScore = diversity.ValueOrNull(),
            MoodysDiversityScore = MoodysMeasures.ScoreDiversity(market.Quoted).ValueOrNull(),
            WeightedAverageRatingFactor = MoodysMeasures.AverageRatingFactor(market.Quoted).ValueOrNull(),
        };
    }

    /// <summary>
    /// It takes a model that gives the loss distribution of the names' own curves, without simulation.
    /// </summary>
    private static Fin<EquivalentBonds> MatchEquivalentBonds(ResolvedMarket market, Call call)
    {
        var obstacle = market.Model?.NeedsMarket ?? market.Model?.NeedsSimulation;
        if (obstacle is null && market.Model?.ConditionalLaw is { } copula)
            return EquivalentBonds.Match(market.Curves, copula, market.Context.Timeline.Maturity, call.WithoutProgress);

        return new Fault(
            FaultKind.Conflict,
            "model",
            obstacle ?? "no copula",
            "another model here, or this one in a Deal"
        );
    }

    private static IEnumerable<Warning> WarnOfPrice(
        Product product,
        ProductPrice price,
        string path,
        double? targetErrorBp
    ) =>
        (product, price) switch
        {
            (CashflowCdo cdo, CashflowPrice cashflow) => cashflow.Notes.SelectMany(
                (note, i) => WarnOfNote(cdo.Notes[i], note, $"{path}.notes[{Text.Show(i)}]", targetErrorBp)
            ),
            (_, MortgagePrice mortgages) => Warning.IfInaccurate(path, mortgages.ErrorBp, targetErrorBp),
            _ => [],
        };

    private static Warning[] WarnOfNote(Note note, NotePrice price, string path, double? targetErrorBp)
    {
        var inaccuracy = Warning.IfInaccurate(path, price.ErrorBp, targetErrorBp);
        if (price.HighestValue is not { } highest)
            return inaccuracy;

        var message =
            $"no coupon brings this note to its par of {Text.Show(note.Principal)}: "
            + $"it is worth at most {Text.Rounded(highest)}";
        return [new Warning(WarningCode.NoParCoupon, path, message), .. inaccuracy];
    }
}
