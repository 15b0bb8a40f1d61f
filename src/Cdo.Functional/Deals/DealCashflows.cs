using Cdo.Functional.Cashflows;
using Cdo.Functional.Products;
using Cdo.Functional.Valuation;

namespace Cdo.Functional.Deals;

/// <summary>Shows where the cash of funded products goes. Note rates that were left out are solved first.</summary>
public static class DealCashflows
{
    /// <summary>The ledgers under the defaults stated, or under none.</summary>
    public static Fin<LedgerReport> Cashflows(
        this Deal deal,
        ValueArray<StatedDefault> defaults = default,
        Execution? execution = null
    ) =>
        Call.Run(execution, call =>
            from valid in CheckFundedDeal(deal, call).And(check => CheckDefaults(deal, defaults, check)).Outcome(deal)
            from resolved in DealResolution.Resolve(valid, extraTimes: [], call)
            let stated = ResolveDefaults(valid.Portfolio, defaults)
            from report in ReportLedgers(valid, product => LedgerUnderDefaults(resolved, product, stated, call))
            select report
        );

    /// <summary>The ledgers on one path of the deal's simulation, counted from 0.</summary>
    public static Fin<LedgerReport> CashflowsOnPath(this Deal deal, long path, Execution? execution = null) =>
        Call.Run(execution, call =>
            from valid in ValidateWithPath(deal, path, call)
            from resolved in DealResolution.Resolve(valid, extraTimes: [], call)
            from report in ReportLedgers(valid, product => LedgerOnPath(resolved, product, path, call))
            select report
        );

    private static Fin<LedgerReport> ReportLedgers(Deal deal, Func<Product, Fin<Ledger>> runLedger)
    {
        Fin<Ledger> RunLabelled(Product product) => runLedger(product).Map(ledger => ledger with { Id = product.Id });

        return from ledgers in deal.Products.Where(product => product is not Swap).Traverse(RunLabelled)
            select new LedgerReport { Results = new(ledgers) };
    }

    private static Fin<Ledger> LedgerOnPath(ResolvedDeal resolved, Product product, long path, Call call) =>
        from collateral in FundedReporting.ChooseCollateral(resolved, product, call)
        from ledger in FundedProducts.LedgerOnPath(collateral, product, path, call)
        select ledger;

    private static Fin<Ledger> LedgerUnderDefaults(
        ResolvedDeal resolved,
        Product product,
        AssetDefault[] defaults,
        Call call
    )
    {
        if (product is CashflowCdo { BinomialExpansion: true } or CashflowCdo { Waterfall.RiskyReinvestment: true })
            return new Fault(
                FaultKind.Conflict,
                "defaults",
                "stated defaults for a deal whose bonds the model makes up",
                "a simulated path"
            );

        return FundedProducts.LedgerUnderDefaults(resolved.Context, product, defaults, call);
    }

    private static AssetDefault[] ResolveDefaults(Portfolio portfolio, ValueArray<StatedDefault> defaults) =>
        [
            .. from stated in defaults
            let recovery = stated.Recovery ?? portfolio.Names[stated.Row].Recovery.Resolve().Mean
            select new AssetDefault(stated.Row, stated.Years, recovery),
        ];

    private static Check CheckFundedDeal(Deal deal, Call call)
    {
        var check = DealValidation.CheckDealForPricing(deal, call);
        if (check.Passed && deal.Products.All(product => product is Swap))
            check.Fail(FaultKind.Missing, "products", "only swaps", "a cashflowCdo or a mortgageCdo");
        return check;
    }

    private static Fin<Deal> ValidateWithPath(Deal deal, long path, Call call)
    {
        var check = CheckFundedDeal(deal, call);
        check.Within("path", path, new Interval(0, Limits.LastPath));
        return check.Outcome(deal);
    }

    private static void CheckDefaults(Deal deal, ValueArray<StatedDefault> defaults, Check check)
    {
        if (defaults is [])
            return;

        var portfolio = deal.Portfolio;
        var untilMaturity = Limits.Years with { High = deal.Schedule.Extent(deal.FindDating()).Years };
        var survivors = portfolio.Names.Select(name => name.Defaulted ? 0 : name.Count).ToArray();
        check.Each("defaults", defaults, Limits.Rows, (stated, _) =>
        {
            check.Within("years", stated.Years, untilMaturity);
            check.Within("recovery", stated.Recovery, Interval.Unit);
            if (!check.Within("row", stated.Row, new Interval(0, survivors.Length - 1)))
                return;

            survivors[stated.Row]--;
            if (survivors[stated.Row] < 0)
                check.Fail(
                    FaultKind.Conflict,
                    "row",
                    $"more defaults than {portfolio.DescribeRow(stated.Row)} has surviving names",
                    "one for each name at most"
                );
        });
    }
}
