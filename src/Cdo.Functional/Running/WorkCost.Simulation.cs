namespace Cdo.Functional;

internal static partial class WorkCost
{
    public const double DrawBetaRecovery = 50;
    public const double QueueDefault = 30;
    public const double RankDefault = 50;

    /// <summary>The least that any model can spend on so many paths.</summary>
    public static double LeastForPaths(int paths, int names) => paths * (100 + (3.0 * names));

    public static double TallyBatch(int sums) => 20.0 * sums;

    public static double DrawDiscreteRecovery(int outcomes) => 10 + outcomes;

    public static double IndexPeriods(int dates) => 2000 * dates;

    public static double AccumulateDefaults(int defaults, int dates) => (5 * defaults) + (3 * dates);

    public static double SwapsOnPath(int swaps, int dates) => swaps * (10 + (dates / 4.0));

    public static double ResolveInnerTranche(int rows, int namesListed) => 500 + (80.0 * (rows + namesListed));

    public static double ThresholdTable(int names, int dates) => 10.0 * names * dates;

    public static double ConditionalDeltasOfName(int blocks, int tranches) => 5 * blocks * tranches;

    public static double ConditionalDeltas(int paths, int names, int blocks, int tranches) =>
        paths * 5.0 * names * blocks * (4 + tranches);
}
