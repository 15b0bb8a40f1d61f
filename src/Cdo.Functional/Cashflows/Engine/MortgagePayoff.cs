using Cdo.Functional.Simulation;

namespace Cdo.Functional.Cashflows;

/// <summary>The <see cref="MortgageFigures"/> of each path. It owns buffers, so it serves one thread.</summary>
internal sealed class MortgagePayoff(MortgagePool mortgages, CollateralPaths paths) : IPayoff
{
    /// <summary>A path's yield is cut off at 10,000% a year, which keeps it within the tally's range.</summary>
    private const double HighestPathYield = 100;

    private readonly MortgageEquity equity = new(mortgages);

    /// <summary>The money that a figure of 1 stands for. No path loses more.</summary>
    private readonly double moneyUnit = Math.Max(mortgages.Collateral.Notional, mortgages.EquityNotional);

    /// <summary>
    /// A ratio has no meaning on a path where equity goes in the first period, so the annuity there counts as one
    /// period's worth of one loan.
    /// </summary>
    private readonly double leastAnnuity = mortgages.MeanLoan * mortgages.Collateral.Calendar.Periods[0].Accrual;

    public void AddPath(long path, Span<double> figures)
    {
        paths.Work.Add(WorkCost.RunMortgageEquity(equity.LossesByPeriod.Length));
        equity.Run(paths.DrawDefaults(path));

        figures[MortgageFigures.Loss] += equity.Loss / moneyUnit;
        figures[MortgageFigures.Annuity] += equity.Annuity / moneyUnit;
        if (!mortgages.IsAsPublished)
            return;

        var pathYield = equity.Loss / Math.Max(equity.Annuity, leastAnnuity);
        figures[MortgageFigures.PathYield] += Math.Min(HighestPathYield, pathYield);
    }
}
