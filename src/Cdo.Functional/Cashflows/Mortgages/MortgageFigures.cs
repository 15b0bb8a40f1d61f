using Cdo.Functional.Simulation;

namespace Cdo.Functional.Cashflows;

/// <summary>Where each figure of a mortgage pool's equity lies in its tally.</summary>
internal static class MortgageFigures
{
    /// <summary>
    /// The value of its losses. It and the annuity are in one unit of money, which cancels in the yield.
    /// </summary>
    public const int Loss = 0;

    /// <summary>The value of a premium of 1 a year on its outstanding notional.</summary>
    public const int Annuity = 1;

    /// <summary>The path's own ratio of the two. Only the thesis's method uses it.</summary>
    public const int PathYield = 2;

    public static TallyLayout Layout => new(Size: 3);
}
