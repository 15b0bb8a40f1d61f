using Cdo.Functional.Numerics;

namespace Cdo.Functional.Losses;

/// <summary>What the default of one name of a row adds to the loss: Size x a draw from Fraction.</summary>
/// <param name="Count">The names in the row. Zero if the row is a tier of the name before it.</param>
/// <param name="Size">One name's share of the pool, or 1 where defaults are counted.</param>
/// <param name="Fraction">The law of the fraction of that size, such as the loss given default.</param>
/// <param name="Tiers">
/// Under Krekel's recovery, the number of rows that follow this one, each for defaults at least one outcome deeper.
/// </param>
internal readonly record struct DefaultAmount(int Count, double Size, RecoveryDistribution Fraction, int Tiers = 0)
{
    public double Mean => Size * Fraction.Mean;

    public double Largest => Size * Fraction.Largest;

    public bool IsTier => Count == 0;

    /// <summary>A quick test, by which work on a row can be reused. Equal laws that are not shared fail it.</summary>
    public bool Repeats(in DefaultAmount other) => Size == other.Size && ReferenceEquals(Fraction, other.Fraction);

    /// <summary>
    /// Whether the row is pooled, when names that lose less than the bound are. Tiered names never are.
    /// </summary>
    public bool IsPooledBelow(double bound) => !IsTier && Tiers == 0 && Largest > 0 && Largest < bound;
}
