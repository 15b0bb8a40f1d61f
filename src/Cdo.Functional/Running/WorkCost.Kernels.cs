namespace Cdo.Functional;

/// <summary>The costs of the kernels. A width is the distance from the lowest bucket held to the highest.</summary>
internal static partial class WorkCost
{
    public const double SkipEmptyBucket = 1;
    public const double RootOfUnity = 30;
    public const double FourierSwap = 5;

    public static double RecursionPass(int width, int lossSteps) => 10 + (width * (lossSteps + 1.0) / 2);

    public static double ConditionalRecursionPass(int width, int lossSteps) => (40.0 + width) * lossSteps;

    /// <summary>A whole number, so that the hottest loop can total it in an integer.</summary>
    public static int FourNameRecursionPass(int width) => 10 + width;

    public static double BinomialProbabilities(int terms) => 200 + (5 * terms);

    public static double ConvolveBucket(int terms) => 2 + terms;

    public static double FourierRound(int length) => 3 * length;

    /// <summary>A step for each byte.</summary>
    public static double ClearScratch(int vectors) => 64 * vectors;
}
