namespace Cdo.Functional.Losses;

/// <summary>
/// Integrates several rates over one piece of time, by the three-point Gauss-Legendre rule. An interval is halved until
/// the rule on its halves agrees with the rule on the whole.
/// </summary>
internal static class TimeQuadrature
{
    /// <summary>It bounds the work at a rate that is never smooth. The error then left is reported.</summary>
    private const int MostHalvings = 16;

    /// <summary>Tuned: each half gets more than half of the budget, since few intervals use all of theirs.</summary>
    private const double BudgetShareOfHalf = 0.7;

    /// <summary>Tuned: the error is taken as this many times the change that halving made.</summary>
    private const double SafetyMultiple = 2;

    /// <param name="rates">The rates at a time in years.</param>
    /// <param name="start">The start of the piece.</param>
    /// <param name="end">Its end.</param>
    /// <param name="budget">The error allowed in each integral.</param>
    public static Fin<Estimate[]> Integrate(
        Func<double, Fin<double[]>> rates,
        double start,
        double end,
        double budget
    ) => ApplyRule(rates, start, end).Bind(whole => Bisect(rates, start, end, whole, budget, halvings: 0));

    public static Estimate[] Add(Estimate[] first, Estimate[] second) =>
        [.. first.Select((estimate, i) => estimate + second[i])];

    /// <summary>Improves on <paramref name="whole"/>, which is the rule's result on the whole interval.</summary>
    private static Fin<Estimate[]> Bisect(
        Func<double, Fin<double[]>> rates,
        double start,
        double end,
        double[] whole,
        double budget,
        int halvings
    )
    {
        var middle = (start + end) / 2;
        if (ApplyRule(rates, start, middle).Failed(out var firstHalf, out var error))
            return error;
        if (ApplyRule(rates, middle, end).Failed(out var secondHalf, out error))
            return error;

        var estimates = new Estimate[whole.Length];
        for (var i = 0; i < estimates.Length; i++)
        {
            var sumOfHalves = firstHalf[i] + secondHalf[i];
            estimates[i] = new Estimate(sumOfHalves, SafetyMultiple * Math.Abs(sumOfHalves - whole[i]));
        }

        if (halvings == MostHalvings || Array.TrueForAll(estimates, estimate => estimate.Error <= budget))
            return estimates;

        var budgetOfHalf = budget * BudgetShareOfHalf;
        return from first in Bisect(rates, start, middle, firstHalf, budgetOfHalf, halvings + 1)
            from second in Bisect(rates, middle, end, secondHalf, budgetOfHalf, halvings + 1)
            select Add(first, second);
    }

    /// <summary>On a width w about m: w (8 f(m) + 5 f(m - d) + 5 f(m + d)) / 18, where d = w sqrt(3 / 20).</summary>
    private static Fin<double[]> ApplyRule(Func<double, Fin<double[]>> rates, double start, double end)
    {
        var width = end - start;
        var middle = (start + end) / 2;
        var offset = width * Math.Sqrt(0.15);
        return from before in rates(middle - offset)
            from centre in rates(middle)
            from after in rates(middle + offset)
            select centre.Select((rate, i) => width * ((8 * rate) + (5 * (before[i] + after[i]))) / 18).ToArray();
    }
}
