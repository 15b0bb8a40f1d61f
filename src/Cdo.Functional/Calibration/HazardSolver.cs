using Cdo.Functional.Market;
using Cdo.Functional.Numerics;

namespace Cdo.Functional.Calibration;

/// <summary>Finds the hazard, or the factor on hazards, at which a quoted CDS is worth nothing.</summary>
internal static class HazardSolver
{
    /// <summary>A value this small, as a share of notional, is rounding.</summary>
    private const double Rounding = 1e-14;

    private const double RelativeTolerance = 1e-14;
    private const double LeastGuess = 1e-6;

    /// <summary>A guess that is too low grows by this factor until the root is bracketed.</summary>
    private const double BracketGrowth = 3;

    /// <summary>
    /// The root, from 0 to <paramref name="highest"/>, of the buyer's value, which rises with the hazard.
    /// </summary>
    public static Fin<double> Solve(Func<double, double> buyersValue, double guess, double highest, CdsTerms quote)
    {
        var low = (X: 0.0, F: buyersValue(0));
        if (Math.Abs(low.F) <= Rounding)
            return 0;

        var trial = Math.Clamp(guess, LeastGuess, highest);
        while (low.F < 0 && low.X < highest)
        {
            var high = (X: trial, F: buyersValue(trial));
            if (high.F >= 0)
                return Roots.FindBetween(buyersValue, low, high, RelativeTolerance * trial);

            low = high;
            trial = Math.Min(highest, BracketGrowth * trial);
        }

        var remedy =
            low.F > 0
                ? "a higher quote: this one needs a negative hazard rate"
                : "a lower quote: no hazard rate reaches this one at this recovery";
        return new Fault(FaultKind.NoAnswer, quote.Path, DescribeQuote(quote), remedy);
    }

    private static string DescribeQuote(CdsTerms quote)
    {
        var running = $"{Text.Show(quote.RunningBp)} bp";
        var price = quote.Upfront == 0 ? running : $"an upfront of {Text.Show(quote.Upfront)} with {running}";
        return quote.Tenor is { } tenor ? $"{price} at {tenor}" : price;
    }
}
