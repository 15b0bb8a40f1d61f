namespace Cdo.Functional.Simulation;

/// <summary>
/// Where one product's sums lie in a tally. It has a few figures, each a batch's average and at most about 10 in size.
/// First come their sums, then the sums of their products in a lower triangle, and last the number of batches in which
/// the first figure was not zero.
/// </summary>
/// <param name="Size">The number of figures.</param>
internal readonly record struct TallyLayout(int Size)
{
    /// <summary>Sums are in fixed point. This leaves 39 of their 128 bits for the whole part.</summary>
    public const int FractionBits = 88;

    /// <summary>The number of sums.</summary>
    public int Length => HitsIndex + 1;

    public int HitsIndex => Size + (Size * (Size + 1) / 2);

    /// <summary>The place of the sum of figure i times figure j, where j is at most i.</summary>
    public int ProductIndex(int i, int j) => Size + (i * (i + 1) / 2) + j;

    public void AddBatch(ReadOnlySpan<double> figures, Span<Int128> sums)
    {
        for (var i = 0; i < Size; i++)
        {
            sums[i] += ToFixedPoint(figures[i]);
            for (var j = 0; j <= i; j++)
                sums[ProductIndex(i, j)] += ToFixedPoint(figures[i] * figures[j]);
        }

        if (figures[0] != 0)
            sums[HitsIndex] += 1;
    }

    private static Int128 ToFixedPoint(double value) => (Int128)Math.ScaleB(value, FractionBits);
}
