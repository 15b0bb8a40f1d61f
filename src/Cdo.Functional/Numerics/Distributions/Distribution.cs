using static Cdo.Functional.Kernels.Lane;

namespace Cdo.Functional.Numerics;

/// <summary>
/// A density whose distribution function H is known too. It can then be a factor model's link: the distribution of a
/// name's idiosyncratic factor, which gives the default probability H(offset - gain x) at a common factor of x.
/// </summary>
internal abstract record Distribution : FactorDensity
{
    /// <summary>The probability at or below x.</summary>
    public abstract Lanes Cdf(Lanes x);

    /// <summary>destination[i] = Cdf(offsets[i] - gains[i] x).</summary>
    public virtual void Cdf(ReadOnlySpan<double> offsets, ReadOnlySpan<double> gains, Lanes x, Span<Lanes> destination)
    {
        for (var i = 0; i < offsets.Length; i++)
            destination[i] = Cdf(MultiplyAdd(Broadcast(-gains[i]), x, offsets[i]));
    }

    /// <summary>destination[i] = Density(offsets[i] - gains[i] x).</summary>
    public virtual void Density(
        ReadOnlySpan<double> offsets,
        ReadOnlySpan<double> gains,
        Lanes x,
        Span<Lanes> destination
    )
    {
        for (var i = 0; i < offsets.Length; i++)
            destination[i] = Density(MultiplyAdd(Broadcast(-gains[i]), x, offsets[i]));
    }
}
