namespace Cdo.Cli.Output;

/// <summary>The distribution of the pool's loss, as stems.</summary>
internal static class LossChart
{
    /// <summary>The tail beyond this quantile is long, and too thin to see.</summary>
    private const double TailQuantile = 0.999;

    /// <summary>More stems would run together, so neighbouring lattice points share one.</summary>
    private const int MostStems = 80;

    public static Chart Create(LossReport report)
    {
        // The point that reaches the quantile is shown, and one more.
        var countBelowQuantile = report.Results.Count(outcome => outcome.Cumulative < TailQuantile);
        var shown = report.Results.Take(countBelowQuantile + 2).ToArray();

        var outcomesPerStem = (shown.Length + MostStems - 1) / MostStems;
        var stems = new Trace(Label: "", [.. shown.Chunk(outcomesPerStem).Select(ToStem)]);
        return new Chart("Pool loss, % of notional, up to the 99.9% quantile", "Probability, %", [stems])
        {
            HasStems = true,
        };
    }

    private static ChartPoint ToStem(LossOutcome[] neighbours)
    {
        var loss = neighbours.Average(outcome => outcome.Loss);
        var probability = neighbours.Sum(outcome => outcome.Probability);
        return new ChartPoint(100 * loss, 100 * probability);
    }
}
