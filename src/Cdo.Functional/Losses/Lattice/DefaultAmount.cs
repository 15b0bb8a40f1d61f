using Cdo.Functional.Numerics;

namespace Cdo.Functional.Losses;

/// <summary>The default of one of Count names adds Size x a draw from Share.</summary>
internal readonly record struct DefaultAmount(int Count, double Size, RecoveryDistribution Fraction, int Tiers = 0)
{
    public double Mean => Size * Fraction.Mean;

    public double Largest => Size * Fraction.Largest;
}
