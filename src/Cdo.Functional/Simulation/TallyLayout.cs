namespace Cdo.Functional.Simulation;

/// <summary>The means and covariances of a few batch averages, each at most about 10 in size, in fixed point.</summary>
internal readonly record struct TallyLayout(int Size)
{
    public const int FractionBits = 88;

    /// <summary>The sums of the values, of their products, and the number of batches in which the first was not zero.</summary>
    public int Length => Size + (Size * (Size + 1) / 2) + 1;

    public void Add(ReadOnlySpan<double> values, Span<Int128> sums)
    {
        for (var i = 0; i < Size; i++)
        {
            sums[i] += (Int128)Math.ScaleB(values[i], FractionBits);
            for (var j = 0; j <= i; j++)
                sums[Product(i, j)] += (Int128)Math.ScaleB(values[i] * values[j], FractionBits);
        }

        sums[Length - 1] += values[0] == 0 ? 0 : 1;
    }

    public int Product(int i, int j) => Size + (i * (i + 1) / 2) + j;
}
