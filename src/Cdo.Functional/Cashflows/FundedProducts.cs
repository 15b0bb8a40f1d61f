using Cdo.Functional.Models;
using Cdo.Functional.Pricing;
using Cdo.Functional.Products;
using Cdo.Functional.Simulation;

namespace Cdo.Functional.Cashflows;

/// <summary>
/// Prices and ledgers of funded products: cash-flow CDOs and mortgage CDOs. They are always simulated, and with the
/// default settings if the deal names another method.
/// </summary>
internal static class FundedProducts
{
    public static Fin<ProductPrice> Price(PricingContext context, Product product, Call call) =>
        from model in ModelCollateral(context, product, call.Meter)
        from price in SimulatePrice(model, product, call)
        select price;

    /// <summary>The ledger on one path of the simulation, counted from 0.</summary>
    public static Fin<Ledger> LedgerOnPath(PricingContext context, Product product, long path, Call call) =>
        RunLedger(context, product, paths => paths.DrawDefaults(path).ToArray(), call);

    /// <summary>The ledger when these assets default, and no others.</summary>
    public static Fin<Ledger> LedgerUnderDefaults(
        PricingContext context,
        Product product,
        AssetDefault[] defaults,
        Call call
    ) => RunLedger(context, product, _ => defaults, call);

    private static Fin<CollateralModel> ModelCollateral(PricingContext context, Product product, WorkMeter meter)
    {
        if (Collateral.Create(context, meter).Failed(out var collateral, out var error))
            return error;

        // Neier's own method leaves defaults independent, whatever the deal's model.
        var isIndependent = product is MortgageCdo { Method: MortgageMethod.AsPublished };
        var jointModel = isIndependent ? new Gaussian(Correlation: 0) : context.JointLaw;
        var createSampler = jointModel.CreateSamplers(context.Pool, context.Timeline.Maturity, meter);
        var settings = context.Method as MonteCarlo ?? new MonteCarlo();
        var reinvests = product is CashflowCdo { Waterfall.RiskyReinvestment: true };
        return new CollateralModel(collateral, createSampler, settings, reinvests);
    }

    private static Fin<ProductPrice> SimulatePrice(CollateralModel model, Product product, Call call)
    {
        model.Settings.RefuseIfUnaffordable(model.Collateral.Pool, call.Meter);
        if (product is CashflowCdo cdo)
            return CashflowPricing.Price(cdo, model, call).Map<ProductPrice>(price => price);

        var mortgages = MortgagePool.Create((MortgageCdo)product, model.Collateral);
        return MortgagePricing.Price(mortgages, model, call).Map<ProductPrice>(price => price);
    }

    private static Fin<Ledger> RunLedger(
        PricingContext context,
        Product product,
        Func<CollateralPaths, AssetDefault[]> chooseDefaults,
        Call call
    )
    {
        if (ModelCollateral(context, product, call.Meter).Failed(out var model, out var error))
            return error;
        if (CollateralPaths.Create(model, call.Meter).Failed(out var paths, out error))
            return error;

        var defaults = chooseDefaults(paths);
        if (product is CashflowCdo cdo)
        {
            return from rates in ParSolver.CompleteRates(cdo, model, call)
                select (Ledger)CashflowLedgers.Record(cdo, rates, paths, defaults);
        }

        var mortgages = MortgagePool.Create((MortgageCdo)product, model.Collateral);
        return MortgageLedgers.Record(mortgages, defaults, call.Meter);
    }
}
