using Cdo.Functional.Simulation;

namespace Cdo.Functional.Pricing;

/// <summary>
/// A swap's simulated figures with the pool's loss C as a control variate. Each figure X is regressed on C over the
/// batches, and its mean becomes mean(X) - b (mean(C) - E[C]), with b = cov(X, C) / var(C).
/// </summary>
/// <param name="Statistics">The figures, as in <see cref="SwapFigures"/>.</param>
/// <param name="ExpectedPoolLoss">E[C], which the names' curves give exactly.</param>
/// <param name="HasEnoughHits">Whether the swap paid in enough batches for a standard error to be trusted.</param>
/// <param name="IsControlled">False if b is left at zero.</param>
internal sealed record ControlledFigures(
    PathStatistics Statistics,
    double ExpectedPoolLoss,
    bool HasEnoughHits,
    bool IsControlled
)
{
    private const int Control = SwapFigures.PoolLoss;

    /// <summary>
    /// A swap must pay in half the batches, but in no fewer than the first of these and no more than the second.
    /// </summary>
    private const int FewestHits = 20;
    private const int AmpleHits = 100;

    /// <summary>A control with less variance than this is constant, to rounding.</summary>
    private const double LeastControlVariance = 1e-24;

    /// <summary>
    /// A control can explain every event seen and miss a kind that was not, so this many are allowed for.
    /// </summary>
    private const double UnseenEvents = 2;

    public static ControlledFigures Create(PathStatistics statistics, double expectedPoolLoss, bool wantsControl)
    {
        var hasEnoughHits = statistics.Hits >= Math.Clamp(statistics.Batches / 2, FewestHits, AmpleHits);
        var controlVaries = statistics.BatchCovariance(Control, Control) > LeastControlVariance;
        return new ControlledFigures(
            statistics,
            expectedPoolLoss,
            hasEnoughHits,
            wantsControl && hasEnoughHits && controlVaries
        );
    }

    public double Mean(int figure) =>
        Statistics.Mean(figure) - (RegressionSlope(figure) * (Statistics.Mean(Control) - ExpectedPoolLoss));

    /// <summary>
    /// The standard error of the swap's value at its par spread, payout x protection + spread x lost annuity. By the
    /// delta method, that over the annuity is the error of the spread.
    /// </summary>
    public double ErrorAtPar(double payoutUnit, double parSpread)
    {
        var degreesOfFreedom = Statistics.Batches - (IsControlled ? 2 : 1);
        var variance =
            PathStatistics.VarianceOfCombination(ResidualCovariance, payoutUnit, parSpread) / degreesOfFreedom;
        var unseen = AllowanceForUnseenEvents(payoutUnit);
        return Math.Sqrt(variance + (unseen * unseen));
    }

    private double RegressionSlope(int figure) =>
        IsControlled ? Statistics.BatchCovariance(figure, Control) / Statistics.BatchCovariance(Control, Control) : 0;

    private double ResidualCovariance(int i, int j) =>
        Statistics.BatchCovariance(i, j) - (RegressionSlope(i) * Statistics.BatchCovariance(j, Control));

    /// <summary>For rare events, the variance over the mean is the size of one.</summary>
    private double AllowanceForUnseenEvents(double payoutUnit)
    {
        var mean = Statistics.Mean(SwapFigures.Protection);
        var variance = Statistics.BatchCovariance(SwapFigures.Protection, SwapFigures.Protection);
        return IsControlled && mean > 0 ? UnseenEvents * payoutUnit * variance / mean / Statistics.Batches : 0;
    }
}
