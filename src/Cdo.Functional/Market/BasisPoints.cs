namespace Cdo.Functional.Market;

/// <summary>Converts between basis points, in which spreads are quoted, and the fractions that formulas use.</summary>
internal static class BasisPoints
{
    /// <summary>One basis point, as a fraction.</summary>
    public const double One = 1e-4;

    /// <summary>The basis points in a fraction of 1.</summary>
    public const double PerUnit = 1e4;
}
