namespace Cdo.Functional.Cashflows;

/// <summary>
/// How far some notes are past what their coverage tests allow, in money. It is negative within a test.
/// </summary>
/// <param name="Debt">Their debt, less the most that over-collateralisation allows.</param>
/// <param name="Coupons">Their coupons for the period, less the most that interest coverage allows.</param>
internal readonly record struct CoverageExcess(double Debt, double Coupons)
{
    /// <summary>To repay a note that bears no interest cuts no coupon. This floor makes its cure all of it.</summary>
    private const double LeastRate = 1e-300;

    public bool FailsTest => Debt > 0 || Coupons > 0;

    /// <summary>The repayment that cures both tests, of a note that bears this rate for the period.</summary>
    public double ComputeCure(double periodRate)
    {
        var forCoupons = Coupons > 0 ? Coupons / Math.Max(LeastRate, periodRate) : 0;
        return Math.Max(Debt, forCoupons);
    }

    /// <summary>To repay x of a note at a rate r takes x off the debt, and r x off the coupons.</summary>
    public CoverageExcess AfterRepayment(double repaid, double periodRate) =>
        new(Debt - repaid, Coupons - (repaid * periodRate));
}
