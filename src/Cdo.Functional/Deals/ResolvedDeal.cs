using Cdo.Functional.Calibration;
using Cdo.Functional.Models;
using Cdo.Functional.Pricing;
using Cdo.Functional.Products;

namespace Cdo.Functional.Deals;

/// <summary>A valid deal with its dates, quotes and strike mapping worked out.</summary>
internal sealed record ResolvedDeal(Pricer Pricer, Portfolio Curves, Model? Model, Swap[] Swaps)
{
    public static ResolvedDeal Of(Deal deal, Execution? execution)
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
        return new ResolvedDeal(pricer, curves, model, [.. deal.Products.Cast<Swap>()]);
    }

    public static string PathOf(int product) => $"products[{Text.Of(product)}]";

    /// <summary>What the reader should know about these legs of the swaps.</summary>
    public IEnumerable<Warning> Warnings(Legs[] legs) => legs.SelectMany(Warnings).Distinct();

    private IEnumerable<Warning> Warnings(Legs legs, int product)
    {
        if (Pricer.Excess(legs).Error > 1)
        {
            var allowed = Pricer.Accuracy.AllowedBp(legs.ParSpreadBp, legs.Approximation);
            yield return new("accuracy", PathOf(product), $"the error could be reduced only to {Text.Rounded(legs.ErrorBp)} bp, above the {Text.Rounded(allowed)} bp asked for");
        }

        if (legs.Factor == 0)
            yield return new("exhausted", PathOf(product), "past defaults have used up this tranche, so all its figures are zero");
        foreach (var warning in legs.Warnings)
            yield return warning.Path.Length == 0 ? warning with { Path = PathOf(product) } : warning;
    }
}
