using Cdo.Functional.Kernels;

namespace Cdo.Functional.Numerics;

/// <summary>A continuous probability law, evaluated eight values at a time.</summary>
internal abstract class Law
{
    /// <summary>Where the density peaks, and how fast it changes there and further out.</summary>
    public abstract Feature Shape { get; }

    public abstract Lanes Cdf(Lanes x);

    public abstract Lanes Density(Lanes x);

    /// <summary>An interval with at most <paramref name="tail"/> of the probability beyond each end.</summary>
    public abstract (double Low, double High) Window(double tail);

    /// <summary>destination[i] = Cdf(offsets[i] - gains[i] x).</summary>
    public virtual void Cdf(ReadOnlySpan<double> offsets, ReadOnlySpan<double> gains, Lanes x, Span<Lanes> destination)
    {
        for (var i = 0; i < offsets.Length; i++)
            destination[i] = Cdf(Lane.Fma(Lane.All(-gains[i]), x, offsets[i]));
    }

    /// <summary>destination[i] = Density(offsets[i] - gains[i] x).</summary>
    public virtual void Density(ReadOnlySpan<double> offsets, ReadOnlySpan<double> gains, Lanes x, Span<Lanes> destination)
    {
        for (var i = 0; i < offsets.Length; i++)
            destination[i] = Density(Lane.Fma(Lane.All(-gains[i]), x, offsets[i]));
    }
}
