using Cdo.Functional.Simulation;

namespace Cdo.Functional.Cashflows;

/// <summary>
/// Runs the waterfall on a path at each set of note rates, and values what it pays. It owns buffers, so it serves one
/// thread.
/// </summary>
internal sealed class WaterfallPayoff(
    WaterfallValuation valuation,
    CollateralPaths paths,
    CollateralCashCache cache,
    double[][] rateSets,
    double equityYield
) : IPayoff
{
    /// <summary>A shortfall of no more than this share of a note's principal is rounding, and no loss.</summary>
    private const double ShortfallRounding = 1e-9;

    private readonly WaterfallState state = new(valuation.Cdo, valuation.Collateral, paths.BondsOnOffer);
    private readonly NoteTotals[] noteTotals = new NoteTotals[valuation.Cdo.Notes.Count];
    private readonly int figuresInSet = WaterfallFigures.CreateLayout(valuation.Cdo.Notes.Count).Size;
    private readonly double workOfPath = valuation.WorkOfPath;

    /// <summary>By period, the discount factor at equity's yield.</summary>
    private readonly double[] yieldDiscounts = Array.ConvertAll(valuation.Collateral.Calendar.Periods, period =>
        Math.Exp(-equityYield * period.End)
    );

    private EquityTotals equityTotals;
    private double feesValue;

    public void AddPath(long path, Span<double> figures)
    {
        var collections = cache.FindOrDraw(path, paths);
        for (var set = 0; set < rateSets.Length; set++)
        {
            paths.Work.Add(workOfPath);
            RunWaterfall(collections, rateSets[set]);

            var figuresOfSet = figures.Slice(set * figuresInSet, figuresInSet);
            AddNoteFigures(figuresOfSet);
            AddDealFigures(figuresOfSet);
        }
    }

    private void RunWaterfall(ReadOnlySpan<CollateralCash> collections, double[] rates)
    {
        state.Reset(rates);
        Array.Fill(noteTotals, new NoteTotals());
        equityTotals = default;
        feesValue = 0;

        for (var k = 0; k < collections.Length; k++)
        {
            state.BeginPeriod(k, collections[k]);
            valuation.Priority.Apply(state);

            for (var j = 0; j < noteTotals.Length; j++)
                noteTotals[j].AddPeriod(state.Notes[j], state.Period, state.IsLastPeriod);
            equityTotals.AddPeriod(state.EquityPaid, state.Period, yieldDiscounts[k]);
            feesValue += state.FeesPaid * state.Period.Discount;
        }
    }

    private void AddNoteFigures(Span<double> figures)
    {
        for (var j = 0; j < noteTotals.Length; j++)
        {
            var totals = noteTotals[j];
            var principal = valuation.Cdo.Notes[j].Principal;
            figures[WaterfallFigures.Value(j)] += totals.Value / valuation.MoneyUnit;
            figures[WaterfallFigures.Life(j)] += totals.PrincipalYears / principal / valuation.Maturity;

            // At its own rate, a note that is paid in full is worth exactly its principal.
            var shortfall = 1 - (totals.ValueAtOwnRate / principal);
            if (shortfall > ShortfallRounding)
            {
                figures[WaterfallFigures.Loss(j)] += shortfall;
                figures[WaterfallFigures.AnyLoss(j)] += 1;
            }
        }
    }

    private void AddDealFigures(Span<double> figures)
    {
        var moneyUnit = valuation.MoneyUnit;
        figures[WaterfallFigures.EquityValue] += equityTotals.Value / moneyUnit;
        figures[WaterfallFigures.EquityAtYield] += equityTotals.ValueAtYield / moneyUnit;
        figures[WaterfallFigures.EquityTimeWeighted] += equityTotals.TimeWeighted / moneyUnit / valuation.Maturity;
        figures[WaterfallFigures.Fees] += feesValue / moneyUnit;
    }
}
