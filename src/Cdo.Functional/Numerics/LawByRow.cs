using Cdo.Functional.Kernels;

namespace Cdo.Functional.Numerics;

/// <summary>A link that differs by row. Taken as one law, it is that of the first row, with a shape that covers all.</summary>
internal sealed class LawByRow(Law[] laws) : Law
{
    public override Feature Shape { get; } =
        new(
            (laws.Min(law => law.Shape.Centre) + laws.Max(law => law.Shape.Centre)) / 2,
            laws.Min(law => law.Shape.Scale),
            laws.Min(law => law.Shape.Growth),
            laws.Max(law => law.Shape.Reach) + 1,
            (laws.Max(law => law.Shape.Centre) - laws.Min(law => law.Shape.Centre)) / 2
        );

    public static Law Of(Law[] laws) => laws.All(law => law == laws[0]) ? laws[0] : new LawByRow(laws);

    public override Lanes Cdf(Lanes x) => laws[0].Cdf(x);

    public override Lanes Density(Lanes x) => laws[0].Density(x);

    public override (double Low, double High) Window(double tail) => laws[0].Window(tail);

    public override void Cdf(ReadOnlySpan<double> offsets, ReadOnlySpan<double> gains, Lanes x, Span<Lanes> destination)
    {
        for (var i = 0; i < laws.Length; i++)
            destination[i] = laws[i].Cdf(Lane.Fma(Lane.All(-gains[i]), x, offsets[i]));
    }

    public override void Density(
        ReadOnlySpan<double> offsets,
        ReadOnlySpan<double> gains,
        Lanes x,
        Span<Lanes> destination
    )
    {
        for (var i = 0; i < laws.Length; i++)
            destination[i] = laws[i].Density(Lane.Fma(Lane.All(-gains[i]), x, offsets[i]));
    }
}
