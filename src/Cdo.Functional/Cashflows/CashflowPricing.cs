using Cdo.Functional.Market;
using Cdo.Functional.Products;
using Cdo.Functional.Simulation;

namespace Cdo.Functional.Cashflows;

/// <summary>
/// The price of a cash-flow CDO: its notes' rates are solved, and the simulated figures put in units.
/// </summary>
internal static class CashflowPricing
{
    public static Fin<CashflowPrice> Price(CashflowCdo cdo, CollateralModel model, Call call)
    {
        var valuation = WaterfallValuation.Create(cdo, model);
        return from solved in ParSolver.Solve(valuation, call) select Report(valuation, solved);
    }

    private static CashflowPrice Report(WaterfallValuation valuation, SolvedNotes solved)
    {
        var figures = solved.AsIssued.Figures;
        return new CashflowPrice
        {
            Id = valuation.Cdo.Id,
            Notes = [.. valuation.Cdo.Notes.Select((_, note) => ReportNote(valuation, solved, note))],
            Equity = ReportEquity(valuation, solved.AsIssued),
            Fees = valuation.MoneyUnit * figures.Mean(WaterfallFigures.Fees),
            Paths = figures.Paths,
        };
    }

    private static NotePrice ReportNote(WaterfallValuation valuation, SolvedNotes solved, int note)
    {
        var terms = valuation.Cdo.Notes[note];
        var figures = solved.AsIssued.Figures;
        var price = ValueNote(valuation, figures, note) with { Id = terms.Id };

        // A note whose rate is given reports the rate that it would have if all notes were at par.
        var par = terms.GivenRate is null ? solved.AsIssued : solved.AllAtPar;
        if (par.OutOfReach[note])
            return price with { HighestValue = valuation.MoneyUnit * par.Figures.Mean(WaterfallFigures.Value(note)) };

        return price with
        {
            ParCoupon = terms.Floats ? null : par.Rates[note],
            ParSpreadBp = BasisPoints.PerUnit * (par.Rates[note] - valuation.RiskFreeRate(terms)),
            ErrorBp = BasisPoints.PerUnit * par.Errors[note],
        };
    }

    private static NotePrice ValueNote(WaterfallValuation valuation, PathStatistics figures, int note) =>
        new()
        {
            Value = valuation.MoneyUnit * figures.Mean(WaterfallFigures.Value(note)),
            ValueError = valuation.MoneyUnit * figures.Error(WaterfallFigures.Value(note)),
            ExpectedLoss = figures.Mean(WaterfallFigures.Loss(note)),
            ExpectedLossError = figures.Error(WaterfallFigures.Loss(note)),
            ProbabilityOfLoss = figures.Mean(WaterfallFigures.AnyLoss(note)),
            ProbabilityOfLossError = figures.Error(WaterfallFigures.AnyLoss(note)),
            AverageLife = valuation.Maturity * figures.Mean(WaterfallFigures.Life(note)),
            AverageLifeError = valuation.Maturity * figures.Error(WaterfallFigures.Life(note)),
        };

    private static EquityPrice ReportEquity(WaterfallValuation valuation, ParSolution solution)
    {
        var figures = solution.Figures;

        // A continuous yield y is a yearly rate of e^y - 1, whose error is e^y times that of y.
        double? yearlyGrowth = solution.EquityYield is { } yield ? Math.Exp(yield) : null;
        return new EquityPrice
        {
            Value = valuation.MoneyUnit * figures.Mean(WaterfallFigures.EquityValue),
            ValueError = valuation.MoneyUnit * figures.Error(WaterfallFigures.EquityValue),
            InternalRateOfReturn = yearlyGrowth - 1,
            InternalRateOfReturnError = yearlyGrowth * YieldStep.EstimateError(figures, valuation.Maturity),
        };
    }
}
