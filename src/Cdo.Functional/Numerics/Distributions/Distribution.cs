using Cdo.Functional.Kernels;

namespace Cdo.Functional.Numerics;

/// <summary>A law whose distribution function is known too, so that it can turn thresholds into default probabilities.</summary>
internal abstract class Distribution : FactorDensity
{
    public abstract Lanes Cdf(Lanes x);

    /// <summary>destination[i] = Cdf(offsets[i] - gains[i] x).</summary>
    public virtual void Cdf(ReadOnlySpan<double> offsets, ReadOnlySpan<double> gains, Lanes x, Span<Lanes> destination)
    {
        for (var i = 0; i < offsets.Length; i++)
            destination[i] = Cdf(Lane.MultiplyAdd(Lane.Broadcast(-gains[i]), x, offsets[i]));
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
            destination[i] = Density(Lane.MultiplyAdd(Lane.Broadcast(-gains[i]), x, offsets[i]));
    }
}
