namespace Cdo.Functional.Simulation;

/// <summary>What a tally says of one product's figures: their means, and the errors of those means.</summary>
internal sealed class PathStatistics(PathTally tally, TallyLayout moments, int product = 0)
{
    public long Paths => tally.Paths;

    public long Batches => Paths / MonteCarlo.Batch;

    /// <summary>The batches in which the first figure was not zero.</summary>
    public long Hits => (long)tally.Sums[((product + 1) * moments.Length) - 1];

    public double Mean(Index figure) => Average(figure.GetOffset(moments.Size));

    /// <summary>Of one batch, with no correction for the degrees of freedom.</summary>
    public double Scatter(int i, int j) =>
        Average(moments.Product(Math.Max(i, j), Math.Min(i, j))) - (Mean(i) * Mean(j));

    /// <summary>Of the means.</summary>
    public double Covariance(int i, int j) => Scatter(i, j) / (Batches - 1);

    public double Error(Index figure) =>
        figure.GetOffset(moments.Size) is var i ? Math.Sqrt(Math.Max(0, Covariance(i, i))) : 0;

    /// <summary>The variance of a x the first figure plus b x the second, which gives a ratio's error by the delta method.</summary>
    public static double Variance(Func<int, int, double> covariance, double a, double b) =>
        Math.Max(0, (a * a * covariance(0, 0)) + (2 * a * b * covariance(0, 1)) + (b * b * covariance(1, 1)));

    private double Average(int sum) =>
        Math.ScaleB((double)tally.Sums[(product * moments.Length) + sum], -TallyLayout.FractionBits) / Batches;
}
