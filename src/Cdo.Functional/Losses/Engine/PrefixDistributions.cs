using Cdo.Functional.Kernels;

namespace Cdo.Functional.Losses;

/// <summary>The distributions that a forward pass goes through, kept by row for the backward pass.</summary>
internal sealed class PrefixDistributions(int rows, WorkMeter meter) : IDisposable
{
    private readonly (int Start, int Low, int Length)[] places = new (int, int, int)[rows];
    private Scratch memory = new((int)Math.Min(4L * rows, 1 << 16));
    private int used;

    public void Dispose() => memory.Dispose();

    public void Clear() => used = 0;

    public void Keep(int row, scoped in ConditionalLossBuckets band)
    {
        var held = band.Held;
        if (used + held.Length > memory.Length)
        {
            meter.SpendOnTable(2.0 * Lane.Width * (used + held.Length), "distributions by name");
            using var full = memory;
            memory = new Scratch(2 * (used + held.Length), meter);
            full.Span[..used].CopyTo(memory.Span);
        }

        held.CopyTo(memory.Span[used..]);
        (places[row], used) = ((used, band.Low, held.Length), used + held.Length);
    }

    /// <summary>The buckets from <paramref name="low"/> that held probability before a row.</summary>
    public ReadOnlySpan<Lanes> Before(int row, out int low)
    {
        (var start, low, var length) = places[row];
        return memory.Span.Slice(start, length);
    }
}
