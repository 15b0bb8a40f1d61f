using Cdo.Functional.Calibration;
using Cdo.Functional.Models;
using Cdo.Functional.Pricing;
using Cdo.Functional.Products;
using Cdo.Functional.Risk;
using Cdo.Functional.Simulation;

namespace Cdo.Functional.Deals;

/// <summary>Works out a valid deal's dates, quotes and strike mapping.</summary>
internal static class DealResolution
{
    public static ResolvedDeal Of(Deal deal, Call execution, params double[] horizons)
    {
        var timeline = deal.Timeline(deal.Schedule);
        var (discount, curves, model) = (
            deal.Discount.Resolve(timeline.Dating, execution.Meter).OrAbort(),
            deal.Portfolio,
            deal.Model
        );
        var market = new CdsMarket(timeline, discount, deal.Conventions.LossTiming, execution.Meter);
        curves = model is Affine affine
            ? affine.SupplyCurves(
                curves,
                [
                    .. deal.Schedules()
                        .Append(deal.Schedule)
                        .SelectMany(schedule => deal.Timeline(schedule).EndTimes())
                        .Concat(horizons),
                ],
                execution.Meter
            )
            : curves;
        Warning[] warnings = [];
        if (deal.Index is not null || curves.HasQuotes())
        {
            curves = CreditBootstrap.Curves(curves, market, deal.Ratings);
            if (deal.Index is not null && IndexBasis.Adjust(curves, deal.Index, market) is var adjusted)
                (warnings, curves) = (IndexBasis.Warnings(curves, adjusted, market), adjusted);
            model?.RequireSuits(curves, deal.Horizon(), execution).OrAbort();
        }

        var pricer = new PricingContext(
            Pool.Create(curves, execution.Meter),
            timeline,
            discount,
            deal.Conventions,
            deal.Method,
            deal.Accuracy,
            execution
        );
        var book = new ResolvedDeal(pricer, curves, model, [.. deal.Products.OfType<Swap>()])
        {
            Given = deal.Portfolio,
            Places = [.. Enumerable.Range(0, deal.Products.Count).Where(i => deal.Products[i] is Swap)],
            MarketWarnings = warnings,
        };
        return model is BaseCorrelation { Mapping: not StrikeMapping.None, IndexPortfolio: { } index } curve
            ? book.Mapping(
                curve with
                {
                    IndexPortfolio = CreditBootstrap.Curves(index, market, deal.Ratings, "model.indexPortfolio"),
                },
                timeline.Maturity
            )
            : book;
    }

    public static string PathOf(int product) => $"products[{Text.Show(product)}]";

    /// <summary>What the reader should know about these legs of the swaps.</summary>
    public static IEnumerable<Warning> Warnings(this ResolvedDeal book, Legs[] legs)
    {
        var warnings = book
            .MarketWarnings.Concat(
                legs.SelectMany((each, product) => Warnings(book.Context, each, book.Places[product]))
            )
            .Distinct();
        return book.Model is Structural { Correlation: > 0 } && !book.Context.Method.Simulates && legs.Length > 0
            ? warnings.Prepend(
                new(
                    WarningCode.ApproximateModel,
                    "method",
                    "this prices the approximation in which the common process is a line; use monteCarlo for the structural model itself"
                )
            )
            : warnings;
    }

    public static PriceReport Report(this ResolvedDeal book, Legs[] legs) =>
        new()
        {
            Results =
            [
                .. book.Swaps.Select(
                    (swap, i) =>
                        SwapPricing.Price(
                            legs[i].HasParSpread ? legs[i] : legs[i].RequireParSpread(PathOf(book.Places[i])),
                            swap,
                            book.Context.Notional(swap)
                        )
                ),
            ],
            Warnings = [.. book.Warnings(legs)],
        };

    private static IEnumerable<Warning> Warnings(PricingContext pricer, Legs legs, int product)
    {
        var allowed = pricer.Method is MonteCarlo simulation
            ? simulation.TargetErrorBp
            : pricer.Accuracy.AllowedBp(legs.ParSpreadBp, legs.Approximation);
        foreach (var warning in Warning.IfInaccurate(PathOf(product), legs.HasParSpread ? legs.ErrorBp : null, allowed))
            yield return warning;
        if (legs.OutstandingShare == 0)
            yield return new(
                WarningCode.Exhausted,
                PathOf(product),
                "past defaults have used up this tranche, so all its figures are zero"
            );
        foreach (var warning in legs.Warnings)
            yield return warning.Path.Length == 0 ? warning with { Path = PathOf(product) } : warning;
    }
}
