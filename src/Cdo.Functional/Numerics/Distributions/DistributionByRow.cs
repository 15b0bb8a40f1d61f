using Cdo.Functional.Kernels;

namespace Cdo.Functional.Numerics;

/// <summary>A link that differs by row. Taken as one law, it is that of the first row, with a shape that covers all.</summary>
internal sealed class DistributionByRow(Distribution[] laws) : Distribution
{
    public override SteepRegion SteepRegion { get; } =
        new(
            (laws.Min(law => law.SteepRegion.Centre) + laws.Max(law => law.SteepRegion.Centre)) / 2,
            laws.Min(law => law.SteepRegion.Scale),
            laws.Min(law => law.SteepRegion.Growth),
            laws.Max(law => law.SteepRegion.Reach) + 1,
            (laws.Max(law => law.SteepRegion.Centre) - laws.Min(law => law.SteepRegion.Centre)) / 2
        );

    public static Distribution Combine(Distribution[] laws) =>
        laws.All(law => law == laws[0]) ? laws[0] : new DistributionByRow(laws);

    public override Lanes Cdf(Lanes x) => laws[0].Cdf(x);

    public override Lanes Density(Lanes x) => laws[0].Density(x);

    public override (double Low, double High) Window(double tail) => laws[0].Window(tail);

    public override void Cdf(ReadOnlySpan<double> offsets, ReadOnlySpan<double> gains, Lanes x, Span<Lanes> destination)
    {
        for (var i = 0; i < laws.Length; i++)
            destination[i] = laws[i].Cdf(Lane.MultiplyAdd(Lane.Broadcast(-gains[i]), x, offsets[i]));
    }

    public override void Density(
        ReadOnlySpan<double> offsets,
        ReadOnlySpan<double> gains,
        Lanes x,
        Span<Lanes> destination
    )
    {
        for (var i = 0; i < laws.Length; i++)
            destination[i] = laws[i].Density(Lane.MultiplyAdd(Lane.Broadcast(-gains[i]), x, offsets[i]));
    }
}
