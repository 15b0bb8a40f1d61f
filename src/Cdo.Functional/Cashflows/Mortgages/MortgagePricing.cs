using Cdo.Functional.Market;
using Cdo.Functional.Simulation;

namespace Cdo.Functional.Cashflows;

/// <summary>The break-even yield of a mortgage pool's equity, by simulation.</summary>
internal static class MortgagePricing
{
    /// <summary>Keeps the yield finite when equity is lost in the first period of every path.</summary>
    private const double LeastAnnuity = 1e-12;

    public static Fin<MortgagePrice> Price(MortgagePool mortgages, CollateralModel model, Call call)
    {
        Fin<IPayoff> CreatePayoff() =>
            CollateralPaths.Create(model, call.Meter).Map<IPayoff>(paths => new MortgagePayoff(mortgages, paths));

        double ErrorBp(PathTally tally) => Report(mortgages, tally).ErrorBp;

        return Simulator
            .RunAll(model.Settings, products: 1, MortgageFigures.Layout, CreatePayoff, ErrorBp, call)
            .Map(tally => Report(mortgages, tally));
    }

    private static MortgagePrice Report(MortgagePool mortgages, PathTally tally)
    {
        var figures = new PathStatistics(tally, MortgageFigures.Layout);
        var breakEven = mortgages.IsAsPublished ? AveragePathYields(figures) : DivideMeans(figures);
        return new MortgagePrice
        {
            Id = mortgages.Cdo.Id,
            ExpectedDefaults = mortgages.ExpectedDefaults,
            EquityLoans = mortgages.EquityLoans,
            BreakEvenYield = breakEven.Yield,
            ErrorBp = BasisPoints.PerUnit * breakEven.Error,
            Paths = tally.Paths,
        };
    }

    /// <summary>The thesis takes the mean of each path's ratio, which is no break-even rate.</summary>
    private static BreakEven AveragePathYields(PathStatistics figures) =>
        new(figures.Mean(MortgageFigures.PathYield), figures.Error(MortgageFigures.PathYield));

    /// <summary>
    /// The sound yield is y = E[loss] / E[annuity]. By the delta method, its error is that of loss - y annuity, over
    /// E[annuity].
    /// </summary>
    private static BreakEven DivideMeans(PathStatistics figures)
    {
        var annuity = Math.Max(LeastAnnuity, figures.Mean(MortgageFigures.Annuity));
        var yield = figures.Mean(MortgageFigures.Loss) / annuity;
        var variance = PathStatistics.VarianceOfCombination(figures.Covariance, 1, -yield);
        return new BreakEven(yield, Math.Sqrt(variance) / annuity);
    }

    /// <summary>A yield and its standard error, as fractions a year.</summary>
    private readonly record struct BreakEven(double Yield, double Error);
}
