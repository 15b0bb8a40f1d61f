namespace Cdo.Functional;

// The costs of checking products and of resolving a portfolio.
internal static partial class WorkCost
{
    /// <summary>One row of a portfolio, with the outcomes of its discrete recovery if it has one.</summary>
    public static double PoolObligor(int recoveryOutcomes) => 100 + (100 * recoveryOutcomes);

    public static double PoolHazardCurve(int knots) => 50 * knots;

    public static double PoolDefaultProbabilities(int rows) => 10.0 * rows;

    public static double CollectObligorIds(int rows) => 100.0 * rows;

    public static double CountNamesForRank(int rows) => 20.0 * rows;
}
