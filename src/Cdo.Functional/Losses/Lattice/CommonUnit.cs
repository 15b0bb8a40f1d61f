using Cdo.Functional.Numerics;

namespace Cdo.Functional.Losses;

internal static class CommonUnit
{
    /// <summary>Amounts read from decimal text are multiples of their unit only to within rounding.</summary>
    public const double Rounding = 1e-11;

    /// <summary>The largest unit of which every amount is a multiple, if there is one of at least <paramref name="least"/>.</summary>
    public static double? Find(ReadOnlySpan<DefaultAmount> amounts, double least)
    {
        var unit = 0.0;
        for (var i = 0; i < amounts.Length; i++)
        {
            if (
                i > 0
                && amounts[i].Size == amounts[i - 1].Size
                && ReferenceEquals(amounts[i].Fraction, amounts[i - 1].Fraction)
            )
                continue;
            if (amounts[i].Fraction is not DiscreteDistribution share)
                return null;

            foreach (var (value, _) in share.Outcomes.AsSpan())
            {
                if (amounts[i].Size * value is > 0 and var amount)
                    unit = unit == 0 ? amount : unit / Denominator(amount / unit, unit / least);
                if (unit > 0 && unit < least)
                    return null;
            }
        }

        return unit > 0 ? unit : 1;
    }

    /// <summary>The denominator of the first continued-fraction convergent that equals the ratio, or one past the limit.</summary>
    private static double Denominator(double ratio, double limit)
    {
        double before = 0,
            denominator = 1,
            rest = ratio;
        while (
            denominator <= limit
            && Math.Abs((ratio * denominator) - Math.Round(ratio * denominator)) > Rounding * ratio * denominator
        )
        {
            rest = 1 / (rest - Math.Floor(rest));
            (before, denominator) = (denominator, (Math.Floor(rest) * denominator) + before);
        }

        return Math.Min(denominator, (2 * limit) + 2);
    }
}
