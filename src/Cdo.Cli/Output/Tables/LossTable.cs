using Cdo.Functional.Losses;

namespace Cdo.Cli.Output;

/// <summary>The distribution of the pool's loss, as a table with a bar beside each row.</summary>
internal static class LossTable
{
    /// <summary>The tail beyond this quantile is long and thin, so it shares one row.</summary>
    private const double TailQuantile = 0.999;

    /// <summary>Before the tail. The table should fit on a screen.</summary>
    private const int MostRows = 40;

    private const int LongestBar = 40;

    /// <summary>The end of a bar, from none to seven eighths of a cell.</summary>
    private static readonly string[] PartialBlocks = ["", "▏", "▎", "▍", "▌", "▋", "▊", "▉"];

    public static void Write(LossReport report, TextWriter output)
    {
        var groups = GroupOutcomes(report.Results);
        var highestProbability = groups.Max(SumProbabilities);
        var rows = groups.Select(group => ToRow(group, highestProbability));

        var expectedLoss = Show.Percent(report.ExpectedLoss);
        output.WriteLine($"Pool loss after {report.Years:0.##} years: expected {expectedLoss} of notional");
        TextTable.Write(output, ["Loss", "Probability", "Cumulative", ""], rows);
        if (report.Approximation != Approximation.None)
            output.WriteLine(Show.ApproximationNotice(report.Approximation));
    }

    /// <summary>Equal groups of lattice points as far as the tail's quantile, then the rest in one.</summary>
    private static LossOutcome[][] GroupOutcomes(ValueArray<LossOutcome> outcomes)
    {
        var countBelowQuantile = outcomes.Count(outcome => outcome.Cumulative < TailQuantile);
        var countInBody = Math.Min(outcomes.Count, countBelowQuantile + 1);
        var groupSize = DivideRoundingUp(countInBody, MostRows);
        var groupCount = DivideRoundingUp(countInBody, groupSize);

        var body = outcomes.Chunk(groupSize).Take(groupCount).ToArray();
        var tail = outcomes.Skip(groupCount * groupSize).ToArray();
        return tail is [] ? body : [.. body, tail];
    }

    private static string[] ToRow(LossOutcome[] group, double highestProbability)
    {
        var leastLoss = Show.Percent(group[0].Loss, decimals: 2);
        var greatestLoss = Show.Percent(group[^1].Loss, decimals: 2);
        var losses = group.Length == 1 ? leastLoss : $"{leastLoss} to {greatestLoss}";
        var probability = SumProbabilities(group);
        var bar = DrawBar(probability / highestProbability);
        return [losses, Show.Percent(probability), Show.Percent(group[^1].Cumulative), bar];
    }

    private static string DrawBar(double shareOfLongest)
    {
        var eighths = (int)Math.Round(shareOfLongest * LongestBar * 8);
        return new string('█', eighths / 8) + PartialBlocks[eighths % 8];
    }

    private static double SumProbabilities(LossOutcome[] group) => group.Sum(outcome => outcome.Probability);

    private static int DivideRoundingUp(int dividend, int divisor) => (dividend + divisor - 1) / divisor;
}
