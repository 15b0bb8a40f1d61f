using Cdo.Functional.Market;
using Cdo.Functional.Products;

namespace Cdo.Functional.Cashflows;

/// <summary>A pool of mortgages and the size of its equity: Neier (2009), chapter 4.</summary>
/// <param name="Cdo">The product.</param>
/// <param name="Collateral">The loans.</param>
/// <param name="ExpectedDefaults">The number of loans expected to default by maturity.</param>
/// <param name="EquityLoans">The size of the equity, in loans of the mean size.</param>
internal sealed record MortgagePool(MortgageCdo Cdo, Collateral Collateral, double ExpectedDefaults, int EquityLoans)
{
    /// <summary>Expected defaults that pass a whole number by no more than this do so by rounding.</summary>
    private const double CountRounding = 1e-9;

    /// <summary>Whether to follow the thesis's own method, and not the sound one.</summary>
    public bool IsAsPublished => Cdo.Method == MortgageMethod.AsPublished;

    /// <summary>In money.</summary>
    public double MeanLoan => Collateral.Notional / Collateral.Pool.SurvivorCount;

    /// <summary>At the start, in money.</summary>
    public double EquityNotional => EquityLoans * MeanLoan;

    public static MortgagePool Create(MortgageCdo cdo, Collateral collateral)
    {
        var pool = collateral.Pool;
        var expectedDefaults = pool.SurvivorCount * AverageDefaultProbability(pool, collateral.Calendar.Maturity);
        var roundedUp = Math.Max(1, (int)Math.Ceiling(expectedDefaults - CountRounding));
        return new MortgagePool(cdo, collateral, expectedDefaults, cdo.EquityLoans ?? roundedUp);
    }

    /// <summary>The mean probability that a loan defaults by the end of a period.</summary>
    public double ComputeCumulativeProbability(int period) =>
        AverageDefaultProbability(Collateral.Pool, Collateral.Calendar.Periods[period].End);

    /// <summary>
    /// The mean probability that a loan which reaches a period defaults in it: 1 - e^(H(start) - H(end)), where H is
    /// the integrated hazard.
    /// </summary>
    public double ComputeConditionalProbability(int period)
    {
        var periods = Collateral.Calendar.Periods;
        double DefaultProbability(RateCurve hazard)
        {
            var atStart = period == 0 ? 0 : hazard.IntegralTo(periods[period - 1].End);
            return 1 - Math.Exp(atStart - hazard.IntegralTo(periods[period].End));
        }

        return AverageOverLoans(Collateral.Pool, DefaultProbability);
    }

    private static double AverageDefaultProbability(Pool pool, double years) =>
        AverageOverLoans(pool, hazard => 1 - hazard.Factor(years));

    private static double AverageOverLoans(Pool pool, Func<RateCurve, double> measure)
    {
        var total = 0.0;
        foreach (var row in pool.Rows)
            total += row.Count * measure(row.Hazard);
        return total / pool.SurvivorCount;
    }
}
