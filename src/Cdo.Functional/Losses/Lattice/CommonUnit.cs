using Cdo.Functional.Numerics;

namespace Cdo.Functional.Losses;

/// <summary>The greatest common divisor of the names' losses, which is the unit of an exact lattice.</summary>
internal static class CommonUnit
{
    /// <summary>
    /// Amounts read from decimal text are multiples of their unit only to within this relative error.
    /// </summary>
    public const double Rounding = 1e-11;

    /// <summary>
    /// The largest unit of which every amount is a multiple, if there is one of at least <paramref name="leastUnit"/>.
    /// </summary>
    public static double? Find(ReadOnlySpan<DefaultAmount> amounts, double leastUnit)
    {
        // Zero until a positive amount is met.
        var unit = 0.0;
        for (var row = 0; row < amounts.Length; row++)
        {
            if (row > 0 && amounts[row].Repeats(amounts[row - 1]))
                continue;
            if (amounts[row].Fraction is not DiscreteDistribution fraction)
                return null;

            foreach (var outcome in fraction.Outcomes.AsSpan())
            {
                unit = FindCommonDivisor(unit, amounts[row].Size * outcome.Value, leastUnit);
                if (unit > 0 && unit < leastUnit)
                    return null;
            }
        }

        return unit > 0 ? unit : 1;
    }

    /// <summary>If amount / unit = p / q in lowest terms, then unit / q divides both.</summary>
    private static double FindCommonDivisor(double unit, double amount, double leastUnit)
    {
        if (amount <= 0)
            return unit;
        if (unit == 0)
            return amount;

        return unit / FindDenominator(amount / unit, limit: unit / leastUnit);
    }

    /// <summary>
    /// The denominator of the first continued-fraction convergent that equals the ratio, or a number past the limit.
    /// With partial quotients a(n), the denominators are q(n) = a(n) q(n - 1) + q(n - 2).
    /// </summary>
    private static double FindDenominator(double ratio, double limit)
    {
        var previous = 0.0;
        var denominator = 1.0;
        var completeQuotient = ratio;
        while (denominator <= limit && IsFractional(ratio, denominator))
        {
            completeQuotient = 1 / (completeQuotient - Math.Floor(completeQuotient));
            var next = (Math.Floor(completeQuotient) * denominator) + previous;
            previous = denominator;
            denominator = next;
        }

        // An infinite denominator would give a unit of zero, which stands for no unit yet.
        return Math.Min(denominator, (2 * limit) + 2);
    }

    private static bool IsFractional(double ratio, double denominator)
    {
        var numerator = ratio * denominator;
        return Math.Abs(numerator - Math.Round(numerator)) > Rounding * ratio * denominator;
    }
}
