using Cdo.Functional.Market;

namespace Cdo.Functional.Losses;

/// <summary>Base correlation is no joint law of defaults, so its losses can admit arbitrage. This finds it.</summary>
internal static class ArbitrageWarnings
{
    /// <summary>A breach smaller than this share of a tranche is not worth a warning.</summary>
    private const double SlightBreach = 1e-6;

    /// <summary>A tranche's expected loss must not be negative, nor fall with time. Only one breach is told.</summary>
    /// <param name="name">The tranche's strikes, as text.</param>
    /// <param name="lossByDate">Its expected loss.</param>
    /// <param name="times">The dates.</param>
    public static Warning[] FindInTranche(string name, Estimate[] lossByDate, double[] times)
    {
        var lowestDate = Enumerable.Range(0, times.Length).MinBy(date => lossByDate[date].Value);
        if (IsClearlyNegative(lossByDate[lowestDate]))
        {
            var loss = ShowBp(lossByDate[lowestDate]);
            var message =
                $"the {name} tranche has an expected loss of {loss} at {Text.Rounded(times[lowestDate])} years";
            return [new Warning(WarningCode.NegativeLoss, "", message)];
        }

        for (var date = 1; date < times.Length; date++)
        {
            if (!IsClearlyNegative(lossByDate[date] - lossByDate[date - 1]))
                continue;

            var fall = $"from {ShowBp(lossByDate[date - 1])} to {ShowBp(lossByDate[date])}";
            var message = $"the expected loss of the {name} tranche falls {fall} at {Text.Rounded(times[date])} years";
            return [new Warning(WarningCode.LossFallsWithTime, "", message)];
        }

        return [];
    }

    /// <summary>
    /// The tranche between two points must not have a negative loss, nor lose more than the one below.
    /// </summary>
    public static IEnumerable<Warning> FindInCurve(BaseInterval[] intervals)
    {
        for (var i = 0; i < intervals.Length; i++)
        {
            var loss = intervals[i].Loss;
            if (IsClearlyNegative(loss))
            {
                yield return BlamePoints(intervals[i], $"an expected loss of {ShowBp(loss)} at maturity");
            }
            else if (i > 0 && IsClearlyNegative(intervals[i - 1].Loss - loss))
            {
                var below = $"the tranche below it, {ShowBp(intervals[i - 1].Loss)}";
                yield return BlamePoints(
                    intervals[i],
                    $"a higher expected loss at maturity, {ShowBp(loss)}, than {below}"
                );
            }
        }
    }

    private static Warning BlamePoints(BaseInterval interval, string breach)
    {
        var name = Text.ShowStrikes(interval.Attach, interval.Detach);
        return new Warning(WarningCode.InconsistentQuotes, "model.points", $"the points give {name} {breach}");
    }

    private static bool IsClearlyNegative(Estimate estimate) => estimate.Value < -(estimate.Error + SlightBreach);

    private static string ShowBp(Estimate share) => Text.Invariant($"{BasisPoints.PerUnit * share.Value:0.##} bp");
}
