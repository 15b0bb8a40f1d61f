namespace Cdo.Functional;

internal static partial class WorkCost
{
    public const double BootstrapName = 200;

    public static double ResolveSchedule(int periods) => 200 * periods;

    public static double DefaultLegOfBond(int knots) => 500 + (5.0 * knots);

    public static double ScaleHazardCurve(int knots) => 500 + (100 * knots);

    public static double RisksByNameTable(int names, int swaps) => (4.0 + swaps) * names;

    public static double RisksByTenorTable(double quotes, int swaps) => (20.0 + swaps) * quotes;

    public static double CopyRiskColumn(int names) => 10.0 * names;

    public static double JacobianTable(int inputs, int swaps, int dates) => (double)inputs * swaps * dates;

    public static double ChainLayerToSwaps(int swaps, int rows) => (2.0 * swaps) + (10.0 * rows);

    public static double SumJacobian(int swaps, int dates) => 2.0 * swaps * dates;

    public static double InvertBootstrap(int quotes, int swaps) => 500 + ((double)quotes * (quotes + (2 * swaps)));

    public static double TailOfDistribution(int points) => 20.0 * points;
}
