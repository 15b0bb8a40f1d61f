using Cdo.Functional.Simulation;

namespace Cdo.Functional.Cashflows;

/// <summary>
/// One step towards equity's yield: the continuous rate y at which W(y), the sum of its expected cash times e^(-y t),
/// equals its cost. That cost is the collateral's face less the notes'.
/// </summary>
/// <param name="Next">The yield after the step.</param>
/// <param name="IsNegligible">Whether the step was within the yield's error.</param>
/// <param name="HasSolution">False if equity has no cost, no cash, or a yield beyond the bounds.</param>
internal readonly record struct YieldStep(double Next, bool IsNegligible, bool HasSolution)
{
    /// <summary>A cost under this share of the collateral is rounding: the notes take all of the face.</summary>
    private const double LeastCostShare = 1e-9;

    /// <summary>Equity that is worth less than this, in the tally's units, has no cash to speak of.</summary>
    private const double LeastWorth = 1e-12;

    /// <summary>
    /// The least y T. It keeps e^(-y t) under about 150, and so the figures within the tally's range.
    /// </summary>
    private const double LowestLogGrowth = -5;

    /// <summary>A yield of 1,000%, compounded continuously. One that is higher is not reported.</summary>
    private const double HighestYield = 10;

    /// <summary>The tolerance of a yield that has no noise.</summary>
    private const double NegligibleChange = 1e-8;

    public static YieldStep Compute(WaterfallValuation valuation, double yield, PathStatistics figures)
    {
        var notional = valuation.Collateral.Notional;
        var cost = notional - valuation.Cdo.Notes.Sum(note => note.Principal);
        var worth = figures.Mean(WaterfallFigures.EquityAtYield);
        var hasYield = cost > LeastCostShare * notional && worth > LeastWorth;
        if (!hasYield)
            return new YieldStep(yield, IsNegligible: true, HasSolution: false);

        // Newton's step is on log W, which is nearly linear in y: log(W / cost) W / (-dW/dy).
        var logExcess = Math.Log(worth * valuation.MoneyUnit / cost);
        var timeWeighted = figures.Mean(WaterfallFigures.EquityTimeWeighted);
        var unbounded = yield + (logExcess * worth / timeWeighted / valuation.Maturity);
        var next = Math.Clamp(unbounded, LowestLogGrowth / valuation.Maturity, HighestYield);

        var tolerance = Math.Max(NegligibleChange, EstimateError(figures, valuation.Maturity));
        return new YieldStep(next, IsNegligible: Math.Abs(next - yield) <= tolerance, HasSolution: next == unbounded);
    }

    /// <summary>The standard error of the yield: that of W, over -dW/dy.</summary>
    public static double EstimateError(PathStatistics figures, double maturity) =>
        figures.Error(WaterfallFigures.EquityAtYield) / figures.Mean(WaterfallFigures.EquityTimeWeighted) / maturity;
}
