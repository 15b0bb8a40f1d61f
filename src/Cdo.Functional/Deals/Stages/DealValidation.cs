using Cdo.Functional.Losses;
using Cdo.Functional.Market;
using Cdo.Functional.Models;
using Cdo.Functional.Products;

namespace Cdo.Functional.Deals;

/// <summary>
/// The first stage: every fault of a deal at once. Each part is checked by itself, and then against the other parts
/// that passed.
/// </summary>
internal static class DealValidation
{
    /// <summary>The checks that every function on a deal starts with. The function then adds its own.</summary>
    public static Check CheckDeal(Deal? deal, Call call) => new Check(call).Part("", deal);

    /// <summary>The same, for work that needs a model whatever the products are.</summary>
    public static Check CheckDealWithModel(Deal? deal, Call call)
    {
        var check = CheckDeal(deal, call);
        if (deal is not null)
            check.Present("model", deal.Model, "a model, such as {\"type\": \"gaussian\", \"correlation\": 0.3}");
        return check;
    }

    /// <summary>The same, for work that needs a model only if a product does.</summary>
    public static Check CheckDealForPricing(Deal? deal, Call call) =>
        deal is not null && deal.Products.Any(NeedsModel) ? CheckDealWithModel(deal, call) : CheckDeal(deal, call);

    /// <summary>Faults the funded products, for work that is defined on swaps only.</summary>
    public static void RequireSwaps(Deal deal, Check check) =>
        RefuseProducts(
            deal,
            product => product is not Swap,
            "a funded product",
            "a swap: funded products can be priced, and have ledgers",
            check
        );

    /// <summary>Faults each product of a kind that some work is not defined on.</summary>
    public static void RefuseProducts(
        Deal deal,
        Func<Product, bool> isRefused,
        string found,
        string allowed,
        Check check
    ) => check.Each("products", deal.Products, Limits.Products, (product, _) =>
        {
            if (isRefused(product))
                check.Fail(FaultKind.Conflict, "", found, allowed);
        });

    public static void CheckParts(Deal deal, Check check)
    {
        var portfolioPassed = CheckPortfolio(deal, check);
        var datesPassed = CheckDates(deal, check);
        if (check.Passes("discount", deal.Discount) && datesPassed)
            deal.Discount.Validate(check, deal.FindDating());

        CheckRatings(deal, portfolioPassed, check);

        var validModel = deal.Model is not null && check.Passes("model", deal.Model) ? deal.Model : null;
        check.Optional("index", deal.Index).Part("method", deal.Method).Part("accuracy", deal.Accuracy);
        check.Defined("calibration.mapping", deal.Calibration?.Mapping ?? StrikeMapping.None);

        var productsPassed = check.Each("products", deal.Products, Limits.Products, (product, _) =>
            CheckProduct(deal, product, portfolioPassed, datesPassed, check)
        );
        if (productsPassed && datesPassed)
            CheckTotalDates(deal, check);

        CheckMethod(deal, check);
        if (portfolioPassed && deal.Products.Any(product => product is NthToDefault or CashflowCdo or MortgageCdo))
            NthToDefault.RefuseKrekel(check, deal.Portfolio);

        if (validModel is not null && portfolioPassed && datesPassed)
        {
            var horizon = productsPassed ? deal.LastMaturity() : deal.Schedule.Extent(deal.FindDating()).Years;
            validModel.Validate(check, deal.Portfolio, horizon);
        }
    }

    /// <summary>A CDS needs no model, and nor does the mortgage method that takes defaults to be independent.</summary>
    private static bool NeedsModel(Product? product) =>
        product is not (null or Cds or MortgageCdo { Method: MortgageMethod.AsPublished });

    private static bool CheckPortfolio(Deal deal, Check check)
    {
        check.CreditSupplied = deal.Model is { SuppliesCredit: true };
        var passed = check.Passes("portfolio", deal.Portfolio);
        check.CreditSupplied = false;
        return passed;
    }

    private static void CheckRatings(Deal deal, bool portfolioPassed, Check check)
    {
        var tablePassed = deal.Ratings is null || check.Passes("ratings", deal.Ratings);
        if (tablePassed && portfolioPassed)
            deal.Portfolio.CheckRatings(check, deal.Ratings ?? RatingTable.Standard);
    }

    private static bool CheckDates(Deal deal, Check check)
    {
        var datePassed = deal.ValuationDate is not { } today || check.Date("valuationDate", today);
        var conventionsPassed = check.Passes("conventions", deal.Conventions);
        var schedulePassed = check.Passes("schedule", deal.Schedule);
        return datePassed
            && conventionsPassed
            && schedulePassed
            && deal.Schedule.Validate(check, Dating.Create(deal.ValuationDate, deal.Conventions));
    }

    private static void CheckProduct(Deal deal, Product product, bool portfolioPassed, bool datesPassed, Check check)
    {
        var passed = check.Passes("", product);
        if (passed && portfolioPassed && product is CdoSquared squared)
            squared.Validate(check, deal.Portfolio);
        if (passed && datesPassed && product is Swap { Schedule: { } schedule })
            schedule.Validate(check, deal.FindDating());
        if (product is NthToDefault basket)
            CheckBasket(deal, basket, check);
        if (passed && product is not Swap)
            CheckFunded(deal.Model, product, check);
    }

    private static void CheckBasket(Deal deal, NthToDefault basket, Check check)
    {
        if (deal.Portfolio is not null)
            basket.Validate(check, deal.Portfolio);
        if (deal.Method is LargePool)
            check.Fail(
                FaultKind.Conflict,
                "",
                "a basket under the largePool method, which has no single defaults to rank",
                "the recursion or fourier method"
            );
        if (deal.Model is { JointLaw: null })
            check.Fail(
                FaultKind.Conflict,
                "",
                "a basket under base correlation, which is no joint law of defaults",
                "a copula"
            );
    }

    private static void CheckFunded(Model? model, Product product, Check check)
    {
        if (model is { JointLaw: null })
            check.Fail(
                FaultKind.Conflict,
                "",
                "a funded product under base correlation, which is no joint law of defaults",
                "another model"
            );
        if (product is not CashflowCdo cdo)
            return;

        var canReinvest = model is { PricesNewBonds: true } && !cdo.BinomialExpansion;
        if (cdo.Waterfall.RiskyReinvestment && !canReinvest)
            check.Fail(
                FaultKind.Conflict,
                "waterfall.riskyReinvestment",
                "it without the affine model's intensities to price new bonds by",
                "the affine model, and no binomialExpansion"
            );
        if (cdo.BinomialExpansion && model is { JointLaw: not null, ConditionalLaw: null })
            check.Fail(
                FaultKind.Conflict,
                "binomialExpansion",
                "it under a matrix model",
                "a model with a loss distribution"
            );
    }

    private static void CheckTotalDates(Deal deal, Check check)
    {
        var dating = deal.FindDating();
        double CountDates(Product product)
        {
            var (years, paymentsPerYear) = deal.ScheduleFor(product).Extent(dating);
            return Math.Ceiling(years * paymentsPerYear);
        }

        var dates = deal.Products.Sum(CountDates);
        if (dates > Limits.ProductDates)
            check.Fail(
                FaultKind.TooLarge,
                "products",
                $"{Text.Show(dates)} payment dates over all products",
                $"at most {Text.Show(Limits.ProductDates)}"
            );
    }

    private static void CheckMethod(Deal deal, Check check)
    {
        if (deal is { Method.Simulates: true, Model.JointLaw: null })
            check.Fail(
                FaultKind.Conflict,
                "method",
                "simulation under base correlation, which is no joint law of defaults",
                "a copula as the model, or the recursion method"
            );
        if (deal.Method is { Simulates: false } && FindNeedForSimulation(deal) is { } reason)
            check.Fail(
                FaultKind.Conflict,
                "method",
                $"a semi-analytic method with {reason}",
                "{\"type\": \"monteCarlo\"}"
            );
        if (deal is { Model.SuppliesCredit: true, Index: not null })
            check.Fail(
                FaultKind.Conflict,
                "index",
                "an index quote under a model that supplies the default probabilities",
                "none"
            );
    }

    private static string? FindNeedForSimulation(Deal deal) =>
        deal.Model?.NeedsSimulation ?? (deal.Products.Any(product => product is CdoSquared) ? "a cdoSquared" : null);
}
