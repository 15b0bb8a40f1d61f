namespace Cdo.Functional;

// The costs of curves and of single-name CDS.
internal static partial class WorkCost
{
    /// <summary>One trial of a par instrument's zero rate, which rebuilds the curve and discounts each date.</summary>
    public static double ParCurveTrial(int dates, int curvePoints) => 100 * (dates + curvePoints);

    public static double CdsGridLayout(int periods, int knots) => 100.0 * (periods + knots);

    public static double CdsLegsByPeriod(int periods) => 20 + (3 * periods);

    public static double CdsLegsByInterval(int intervals) => 20 + (20 * intervals);
}
