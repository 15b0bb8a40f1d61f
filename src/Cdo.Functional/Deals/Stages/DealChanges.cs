using Cdo.Functional.Calibration;
using Cdo.Functional.Market;
using Cdo.Functional.Products;
using Cdo.Functional.Valuation;

namespace Cdo.Functional.Deals;

/// <summary>What each scenario does to a valid deal. The result may be out of range, and must be validated.</summary>
internal static class DealChanges
{
    /// <summary>Moves the par spreads of the rows given, or of all.</summary>
    public static Fin<Deal> ShiftSpreads(Deal deal, double bp, ValueArray<int>? rows, Call call)
    {
        if (deal.Model is { SuppliesCredit: true })
            return new Fault(
                FaultKind.Conflict,
                "model",
                "a model that supplies the spreads itself",
                "names with credits of their own"
            );

        // Quoted spreads move as they are, so a deal of those alone need not be bootstrapped.
        var chosen = ChooseRows(deal.Portfolio, rows);
        var allQuoted = chosen.All(row => deal.Portfolio.Names[row].Credit is ParSpread or SpreadCurve);
        if (allQuoted && deal.Index is null)
            return ChangeNames(deal, chosen, (name, _) =>
                name with
                {
                    Credit = SpreadShift.ShiftQuotes(name.Credit, bp),
                }
            );

        return from market in DealResolution.ResolveMarket(deal, extraTimes: [], call)
            from shifted in ShiftThroughCurves(TakeOnIndex(deal, market), chosen, bp, market, call.Meter)
            select shifted;
    }

    /// <summary>Defaults one name of a row now.</summary>
    public static Fin<Deal> DefaultName(Deal deal, int row, double? recovery, Call call)
    {
        var withoutIndex = deal.Index is null
            ? deal
            : DealResolution.ResolveMarket(deal, extraTimes: [], call).Map(market => TakeOnIndex(deal, market));
        if (withoutIndex.Failed(out var before, out var error))
            return error;

        var portfolio = before.Portfolio;
        if (portfolio.Names[row].Defaulted)
            return new Fault(
                FaultKind.Conflict,
                "rows[0]",
                $"{portfolio.DescribeRow(row)}, which has already defaulted",
                "a surviving name"
            );

        return before with
        {
            Portfolio = portfolio.ChangeOneName(row, name => name.AfterDefault(recovery)),
        };
    }

    public static Deal ShiftRecovery(Deal deal, double by, ValueArray<int>? rows) =>
        ChangeNames(deal, ChooseRows(deal.Portfolio, rows), (name, _) =>
            name with
            {
                Recovery = name.Recovery.ShiftMeanBy(by),
            }
        );

    public static Fin<Deal> ShiftCorrelation(Deal deal, double by)
    {
        if (deal.Model?.DependenceShift() is { } shift)
            return deal with { Model = shift.Apply(by) };

        var found = deal.Model is null ? "nothing" : "a matrix";
        return new Fault(FaultKind.Missing, "model", found, "a model whose correlation can move");
    }

    public static Deal ShiftRates(Deal deal, double bp) =>
        deal with
        {
            Discount = deal.Discount.ShiftRatesBy(bp / BasisPoints.PerUnit, deal.FindDating()),
        };

    public static Fin<Deal> FixStrikes(Deal deal, Call call)
    {
        if (DealResolution.ResolveMarket(deal, extraTimes: [], call).Failed(out var market, out var error))
            return error;
        if (market.CurveToMap is not { } curve)
            return deal;

        return market.MapStrikes(curve, call).Map(mapped => deal with { Model = mapped.Curve });
    }

    /// <summary>
    /// The names keep their adjustment to the index, whose quote is dropped, since it would undo a change.
    /// </summary>
    private static Deal TakeOnIndex(Deal deal, ResolvedMarket market) =>
        deal.Index is null ? deal : deal with { Portfolio = market.Curves, Index = null };

    private static Fin<Deal> ShiftThroughCurves(
        Deal deal,
        int[] rows,
        double bp,
        ResolvedMarket market,
        WorkMeter meter
    )
    {
        var check = new Check();
        var pricer = market.Context.CdsPricer;
        Obligor ShiftName(Obligor name, int row)
        {
            using var scope = check.At("portfolio.names", row);
            var shifted = SpreadShift.ShiftQuotes(name.Credit, bp)
                ?? check.Collect(
                    SpreadShift.ShiftThroughCurve(name.Credit!, market.Curves.Names[row], bp, pricer, meter)
                );
            return name with { Credit = shifted };
        }

        return check.Outcome(ChangeNames(deal, rows, ShiftName));
    }

    /// <summary>The surviving rows among those given, or among all, in the portfolio's order.</summary>
    private static int[] ChooseRows(Portfolio portfolio, ValueArray<int>? rows)
    {
        var given = rows?.Distinct().Order() ?? Enumerable.Range(0, portfolio.Names.Count);
        return [.. given.Where(row => !portfolio.Names[row].Defaulted)];
    }

    private static Deal ChangeNames(Deal deal, int[] rows, Func<Obligor, int, Obligor> change)
    {
        var names = deal.Portfolio.Names.AsSpan().ToArray();
        foreach (var row in rows)
            names[row] = change(names[row], row);
        return deal with { Portfolio = new Portfolio(new ValueArray<Obligor>(names)) };
    }
}
