using Cdo.Functional.Models;
using Cdo.Functional.Pricing;
using Cdo.Functional.Products;
using Cdo.Functional.Simulation;

namespace Cdo.Functional.Cashflows;

/// <summary>Prices and ledgers of funded products. They are always simulated: under another method, with the default settings.</summary>
internal static class FundedProducts
{
    public static Fin<ProductPrice> Price(PricingContext context, Product product, Call call) =>
        Transitional.Catch<ProductPrice>(() =>
        {
            var (collateral, samplers, settings) = Prepare(context, product, call);
            settings.RefuseIfUnaffordable(collateral.Pool, call.Meter);
            if (product is MortgageCdo mortgages)
                return new MortgagePool(mortgages, collateral).Price(samplers, settings, call);
            return new ParSolver(
                new CashValuation((CashflowCdo)product, collateral, samplers, settings, call),
                settings
            ).Price(out _);
        });

    public static Fin<Ledger> LedgerOnPath(PricingContext context, Product product, long path, Call call) =>
        Transitional.Catch(() => RunLedger(context, product, path, [], call));

    public static Fin<Ledger> LedgerUnderDefaults(
        PricingContext context,
        Product product,
        AssetDefault[] defaults,
        Call call
    ) => Transitional.Catch(() => RunLedger(context, product, null, defaults, call));

    private static (Collateral, Func<DefaultSampler>, MonteCarlo) Prepare(
        PricingContext context,
        Product product,
        Call call
    )
    {
        var collateral = new Collateral(context);
        var model = product is MortgageCdo { Method: MortgageMethod.AsPublished } ? new Gaussian(0) : context.JointLaw;
        var factory = model.CreateSamplers(context.Pool, context.Timeline.Maturity, call.Meter);
        return (collateral, () => factory().OrAbort(), context.Method as MonteCarlo ?? new MonteCarlo());
    }

    private static Ledger RunLedger(
        PricingContext context,
        Product product,
        long? path,
        AssetDefault[] stated,
        Call call
    )
    {
        var (collateral, samplers, settings) = Prepare(context, product, call);
        var paths = new CashPaths(
            collateral,
            samplers(),
            settings,
            product is CashflowCdo { Waterfall.RiskyReinvestment: true }
        );
        var defaults = path is { } index ? paths.Defaults(index).ToArray() : stated;
        if (product is not CashflowCdo cdo)
            return new MortgagePool((MortgageCdo)product, collateral).Ledger(defaults);

        double[] rates = [.. cdo.Notes.Select(note => note.GivenRate ?? 0)];
        if (cdo.Notes.Any(note => note.GivenRate is null))
            new ParSolver(new CashValuation(cdo, collateral, samplers, settings, call), settings).Price(out rates);
        List<CashflowEntry> entries = [];
        paths.Collect(defaults);
        new WaterfallFold(cdo, collateral).Run(paths.Periods, paths.Vintages, rates, entries);
        return new CashflowLedger([.. entries]);
    }
}
