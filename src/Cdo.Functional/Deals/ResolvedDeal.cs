using Cdo.Functional.Calibration;
using Cdo.Functional.Models;
using Cdo.Functional.Pricing;
using Cdo.Functional.Products;
using Cdo.Functional.Risk;

namespace Cdo.Functional.Deals;

/// <summary>Works out a valid deal's dates, quotes and strike mapping.</summary>
internal static class ResolvedDeal
{
    public static Book Of(Deal deal, Execution? execution)
    {
        execution ??= Execution.Default;
        var timeline = deal.Timeline(deal.Schedule);
        var (discount, curves, model) = (deal.Discount.Resolve(timeline.Dating), deal.Portfolio, deal.Model);
        var market = new CdsMarket(timeline, discount, deal.Conventions.LossTiming, execution);
        if (deal.Index is not null || curves.HasQuotes())
        {
            curves = CreditBootstrap.Curves(curves, market, deal.Ratings);
            curves = deal.Index is null ? curves : IndexBasis.Adjust(curves, deal.Index, market);
            new Check().And(check => model?.Validate(check, curves, deal.Horizon())).AbortIfFailed();
        }

        var pricer = new Pricer(new Pool(curves), timeline, discount, deal.Conventions, deal.Method, deal.Accuracy, execution);
        if (model is BaseCorrelation { Mapping: not StrikeMapping.None, IndexPortfolio: { } index } curve)
            model = BespokeMapping.Map(curve with { IndexPortfolio = CreditBootstrap.Curves(index, market, deal.Ratings, "model.indexPortfolio") }, pricer.Problem(null), timeline.Maturity);
        return new Book(pricer, curves, model, [.. deal.Products.Cast<Swap>()]);
    }

    public static string PathOf(int product) => $"products[{Text.Of(product)}]";

    /// <summary>What the reader should know about these legs of the swaps.</summary>
    public static IEnumerable<Warning> Warnings(this Book book, Legs[] legs) => legs.SelectMany((each, product) => Warnings(book.Pricer, each, product)).Distinct();

    private static IEnumerable<Warning> Warnings(Pricer pricer, Legs legs, int product)
    {
        if (pricer.Excess(legs).Error > 1)
        {
            var allowed = pricer.Accuracy.AllowedBp(legs.ParSpreadBp, legs.Approximation);
            yield return new("accuracy", PathOf(product), $"the error could be reduced only to {Text.Rounded(legs.ErrorBp)} bp, above the {Text.Rounded(allowed)} bp asked for");
        }

        if (legs.Factor == 0)
            yield return new("exhausted", PathOf(product), "past defaults have used up this tranche, so all its figures are zero");
        foreach (var warning in legs.Warnings)
            yield return warning.Path.Length == 0 ? warning with { Path = PathOf(product) } : warning;
    }
}
