namespace Cdo.Functional.Simulation;

/// <summary>What a tally says of one product's figures: their means, and the errors of those means.</summary>
/// <param name="Tally">The sums of all products.</param>
/// <param name="Layout">That of each product's sums.</param>
/// <param name="Product">The product's place in the tally.</param>
internal sealed record PathStatistics(PathTally Tally, TallyLayout Layout, int Product = 0)
{
    public long Paths => Tally.Paths;

    public long Batches => Paths / MonteCarlo.Batch;

    /// <summary>The batches in which the first figure was not zero.</summary>
    public long Hits => (long)SumAt(Layout.HitsIndex);

    /// <summary>
    /// The variance of a x the first figure plus b x the second, which gives a ratio's error by the delta method.
    /// </summary>
    public static double VarianceOfCombination(Func<int, int, double> covariance, double a, double b) =>
        Math.Max(0, (a * a * covariance(0, 0)) + (2 * a * b * covariance(0, 1)) + (b * b * covariance(1, 1)));

    public double Mean(Index figure) => AverageAt(figure.GetOffset(Layout.Size));

    /// <summary>
    /// The covariance of two figures within one batch, with no correction for the degrees of freedom.
    /// </summary>
    public double BatchCovariance(int i, int j) =>
        AverageAt(Layout.ProductIndex(Math.Max(i, j), Math.Min(i, j))) - (Mean(i) * Mean(j));

    /// <summary>The covariance of two figures' means.</summary>
    public double Covariance(int i, int j) => BatchCovariance(i, j) / (Batches - 1);

    /// <summary>The standard error of a figure's mean.</summary>
    public double Error(Index figure)
    {
        var i = figure.GetOffset(Layout.Size);
        return Math.Sqrt(Math.Max(0, Covariance(i, i)));
    }

    private Int128 SumAt(int index) => Tally.Sums[(Product * Layout.Length) + index];

    private double AverageAt(int index) => Math.ScaleB((double)SumAt(index), -TallyLayout.FractionBits) / Batches;
}
