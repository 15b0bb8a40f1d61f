namespace Cdo.Functional;

/// <summary>
/// What each piece of work costs, in steps of about a nanosecond, and how many numbers each large table holds. The
/// coefficients are rough. They decide when a call is refused and how soon it notices a cancellation, never a result.
/// </summary>
internal static partial class WorkCost
{
    public const double LoopItem = 100;

    /// <summary>Half the plain forecast, so that work which would fit is not refused on a few slow items.</summary>
    public static double RestOfLoop(double costOfItem, int itemsLeft) => costOfItem * itemsLeft / 2;

    /// <summary>A step for each byte.</summary>
    public static double Table(double numbers) => sizeof(double) * numbers;

    public static double ValidateEntries(int entries) => 50 * entries;
}
