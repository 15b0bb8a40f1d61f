namespace Cdo.Functional;

/// <summary>The costs of tabulating distributions, laying out quadrature panels and decomposing matrices.</summary>
internal static partial class WorkCost
{
    public const double DensitySample = 100;
    public const double StartQuantilesOfSum = 1000;

    /// <summary>One point of a quantile table, which may be a whole integral over the factor.</summary>
    public const double QuantileTablePoint = 3000;

    public static double LayQuadraturePanel(int steepRegions) => 20 + (4 * steepRegions);

    public static double CholeskyRow(int row) => row * (10 + (row / 8.0));

    public static double HouseholderReflection(int rowsLeft, int size) => rowsLeft * (100.0 + size);

    public static double ShiftedQrStep(int rotations, int size) => rotations * (40 + (size / 3.0));

    public static double DotProductsOfRow(int rows, int columns) => rows * (20 + (columns / 4.0));
}
