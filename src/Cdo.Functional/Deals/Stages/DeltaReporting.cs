using Cdo.Functional.Market;
using Cdo.Functional.Pricing;
using Cdo.Functional.Products;
using Cdo.Functional.Risk;
using Cdo.Functional.Valuation;

namespace Cdo.Functional.Deals;

/// <summary>Adds the figures that follow from slopes in hazards to a risk report: deltas, CS01s and hedges.</summary>
internal static class DeltaReporting
{
    /// <summary>A hedge whose own CS01 is below this cannot cancel anything.</summary>
    private const double LeastHedgeCs01 = 1e-18;

    public static Fin<RiskReport> AddDeltas(
        RiskReport report,
        Deal deal,
        ResolvedDeal resolved,
        NameSlopes slopes,
        RiskSettings settings,
        Call call
    )
    {
        HazardSlope[]? hazardDeltas = null;
        if (settings.Wants(Measure.HazardDeltas))
        {
            if (
                ByName
                    .Compute(resolved, name => slopes.OnHazard(name, call), call)
                    .Failed(out hazardDeltas, out var error)
            )
                return error;

            report = AddHazardDeltas(report, hazardDeltas, call.Meter);
        }

        if (!settings.Wants(Measure.Cs01, Measure.Cs01ByTenor, Measure.Hedges))
            return report;

        return from names in SolveSpreadRisks(resolved, slopes, hazardDeltas, call)
            let withSpreads = AddCs01s(report, names, settings, call.Meter)
            select settings.Wants(Measure.Hedges)
                ? AddHedges(withSpreads, deal, resolved, names, call.Meter)
                : withSpreads;
    }

    private static RiskReport AddHazardDeltas(RiskReport report, HazardSlope[] byName, WorkMeter meter)
    {
        var isSimulated = byName[0].Errors is not null;
        return report.ChangeSwaps(
            (risk, swap) =>
                risk with
                {
                    HazardDeltas = ByName.TakeColumn(byName, name => name.BySwap[swap], meter),
                    HazardDeltaErrors = isSimulated ? ByName.TakeColumn(byName, name => name.Errors![swap], meter) : [],
                }
        );
    }

    private static Fin<NameRisk[]> SolveSpreadRisks(
        ResolvedDeal resolved,
        NameSlopes slopes,
        HazardSlope[]? hazardDeltas,
        Call call
    )
    {
        static double CountQuotes(Obligor name) =>
            name.Credit switch
            {
                SpreadCurve curve => curve.Spreads.Count,
                UpfrontCurve curve => curve.Upfronts.Count,
                _ => 1,
            };

        var names = resolved.Market.Quoted.Names;
        call.Meter.SpendOnTable(
            WorkCost.RisksByTenorTable(names.Sum(CountQuotes), resolved.Swaps.Length),
            "risks by name, tenor and product"
        );
        return call.Map<SpreadRiskSolver, NameRisk>(
            names.Count,
            () => new SpreadRiskSolver(resolved, slopes, hazardDeltas, call),
            (solver, name) => solver.Solve(name)
        );
    }

    private static RiskReport AddCs01s(RiskReport report, NameRisk[] names, RiskSettings settings, WorkMeter meter)
    {
        static ValueArray<TenorCs01> SplitByTenor(NameRisk name, int swap) =>
            [.. name.Tenors.Zip(name.ByTenor, (tenor, bySwap) => new TenorCs01(tenor, bySwap[swap]))];

        return report.ChangeSwaps(
            (risk, swap) =>
                risk with
                {
                    Cs01 = settings.Wants(Measure.Cs01) ? ByName.TakeColumn(names, name => name.Cs01[swap], meter) : [],
                    Cs01ByTenor = settings.Wants(Measure.Cs01ByTenor)
                        ? ByName.TakeColumn(names, name => SplitByTenor(name, swap), meter)
                        : [],
                }
        );
    }

    /// <summary>A hedge's notional is the swap's CS01 over that of a unit of the hedge.</summary>
    private static RiskReport AddHedges(
        RiskReport report,
        Deal deal,
        ResolvedDeal resolved,
        NameRisk[] names,
        WorkMeter meter
    )
    {
        var market = resolved.Market.Context;
        var indexCs01 = ComputeIndexCs01(deal, market, names, meter);
        double IndexDelta(int swap)
        {
            var cs01OfAllNames = names.Select((name, row) => deal.Portfolio.Names[row].Count * name.Cs01[swap]).Sum();
            return HedgeRatio(cs01OfAllNames, indexCs01 * market.OutstandingNotional(resolved.Swaps[swap], meter));
        }

        return report.ChangeSwaps(
            (risk, swap) =>
                risk with
                {
                    HedgeNotionals = ByName.TakeColumn(
                        names,
                        name => HedgeRatio(name.Cs01[swap], name.HedgeCs01),
                        meter
                    ),
                    IndexDelta = IndexDelta(swap),
                }
        );
    }

    /// <summary>
    /// Per unit of the index's notional. It is struck at its coupon if the deal quotes one, and otherwise at par.
    /// </summary>
    private static double ComputeIndexCs01(Deal deal, PricingContext market, NameRisk[] names, WorkMeter meter)
    {
        var index = IndexLegs.Compute(market, meter);
        var parSpreadBp = index.HasParSpread ? index.ParSpreadBp : 0;
        var coupon = BasisPoints.One * (deal.Index?.RunningBp ?? parSpreadBp);
        double Cs01OfRow(Obligor name, NameRisk risk) =>
            name.Count * name.Notional * (risk.HedgeLegs.Protection - (coupon * risk.HedgeLegs.Annuity));

        return deal.Portfolio.Names.Zip(names, Cs01OfRow).Sum() / (market.Pool.Notional * market.Pool.Outstanding);
    }

    private static double HedgeRatio(double cs01, double hedgeCs01) =>
        Math.Abs(hedgeCs01) > LeastHedgeCs01 ? cs01 / hedgeCs01 : 0;
}
