namespace Cdo.Functional;

internal static partial class WorkCost
{
    public static double AssetPaymentsTable(int rows, int periods) => 5.0 * rows * periods;

    public static double ScheduleAssetPayments(int periods) => 80 * periods;

    public static double RemoveDefaultedAsset(int periodsLeft) => 40 + periodsLeft;

    /// <summary>The first bond of a period also pays for the survival coefficients that later ones share.</summary>
    public static double PriceFirstReinvestmentBond(int periodsLeft) => 500 * periodsLeft;

    public static double PriceReinvestmentBond(int periodsLeft) => 15 * periodsLeft;

    /// <summary>One path, at one set of note rates.</summary>
    public static double RunWaterfall(int periods, int notes, int bonds) => periods * (20.0 + (12 * notes) + bonds);

    /// <summary>The waterfall runs at least once at the notes' rates, and once more for a move in each.</summary>
    public static double LeastForParRates(long paths, int notes, double waterfall) => paths * (notes + 1) * waterfall;

    public static double RunMortgageEquity(int periods) => 4 * periods;

    public static double MortgageLedgerEntry(int rows, int defaults) => (150.0 * rows) + (30.0 * defaults);
}
