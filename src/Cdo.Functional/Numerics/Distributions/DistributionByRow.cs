using static Cdo.Functional.Kernels.Lane;

namespace Cdo.Functional.Numerics;

/// <summary>
/// A link that differs by row. Taken as one distribution, it is that of the first row, with a steep region that covers
/// those of all.
/// </summary>
internal sealed record DistributionByRow : Distribution
{
    /// <summary>
    /// Each row's reach is from its own centre. This allows for that centre's distance from the middle.
    /// </summary>
    private const double ReachMargin = 1;

    private readonly Distribution[] rows;

    private DistributionByRow(Distribution[] rows)
    {
        this.rows = rows;
        SteepRegion = CoverSteepRegions(rows);
    }

    public override SteepRegion SteepRegion { get; }

    /// <summary>
    /// One link for all the rows. If they share one instance, it is that, whose own loops are faster.
    /// </summary>
    public static Distribution Combine(Distribution[] rows)
    {
        var allShareOne = rows.All(row => ReferenceEquals(row, rows[0]));
        return allShareOne ? rows[0] : new DistributionByRow(rows);
    }

    public override Lanes Cdf(Lanes x) => rows[0].Cdf(x);

    public override Lanes Density(Lanes x) => rows[0].Density(x);

    public override (double Low, double High) FindRange(double tail) => rows[0].FindRange(tail);

    public override void Cdf(ReadOnlySpan<double> offsets, ReadOnlySpan<double> gains, Lanes x, Span<Lanes> destination)
    {
        for (var i = 0; i < rows.Length; i++)
            destination[i] = rows[i].Cdf(MultiplyAdd(Broadcast(-gains[i]), x, offsets[i]));
    }

    public override void Density(
        ReadOnlySpan<double> offsets,
        ReadOnlySpan<double> gains,
        Lanes x,
        Span<Lanes> destination
    )
    {
        for (var i = 0; i < rows.Length; i++)
            destination[i] = rows[i].Density(MultiplyAdd(Broadcast(-gains[i]), x, offsets[i]));
    }

    /// <summary>
    /// A region whose core spans every row's centre, and whose panels are as narrow as any row needs.
    /// </summary>
    private static SteepRegion CoverSteepRegions(Distribution[] rows)
    {
        var lowestCentre = rows.Min(row => row.SteepRegion.Centre);
        var highestCentre = rows.Max(row => row.SteepRegion.Centre);
        return new SteepRegion(
            Centre: (lowestCentre + highestCentre) / 2,
            Scale: rows.Min(row => row.SteepRegion.Scale),
            Growth: rows.Min(row => row.SteepRegion.Growth),
            Reach: rows.Max(row => row.SteepRegion.Reach) + ReachMargin,
            Core: (highestCentre - lowestCentre) / 2
        );
    }
}
