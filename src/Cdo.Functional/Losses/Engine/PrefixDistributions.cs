using System.Runtime.CompilerServices;
using Cdo.Functional.Kernels;

namespace Cdo.Functional.Losses;

/// <summary>
/// The distributions that the recursion goes through, kept by row for the backward pass of an adjoint. They lie end to
/// end in one buffer, each with only the buckets that hold probability.
/// </summary>
internal sealed class PrefixDistributions(int rows, WorkMeter meter) : IDisposable
{
    // The buffer starts small, and doubles as it fills.
    private const long FirstBucketsPerRow = 4;
    private const long LargestFirstBuffer = 1 << 16;

    private readonly Place[] places = new Place[rows];
    private Scratch buffer = new((int)Math.Min(FirstBucketsPerRow * rows, LargestFirstBuffer));
    private int used;

    public void Clear() => used = 0;

    /// <summary>Copies a distribution, as the one that comes before a row.</summary>
    public void Keep(int row, scoped in ConditionalLossBuckets distribution)
    {
        var held = distribution.HeldBuckets;
        var needed = used + held.Length;
        if (needed > buffer.Length)
            Grow(needed);

        held.CopyTo(buffer.Span[used..]);
        places[row] = new Place(used, held.Length, distribution.Low);
        used = needed;
    }

    /// <summary>The probabilities that were kept for a row, from <paramref name="lowestBucket"/> up.</summary>
    public ReadOnlySpan<Lanes> Recall(int row, out int lowestBucket)
    {
        var place = places[row];
        lowestBucket = place.LowestBucket;
        return buffer.Span.Slice(place.Start, place.Length);
    }

    public void Dispose() => buffer.Dispose();

    /// <summary>Rare, and not inlined, so that the JIT's budget for that goes to the kernels.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow(int needed)
    {
        meter.SpendOnTable(WorkCost.PrefixDistributionTable(Lane.Width, needed), "distributions by name");
        var larger = new Scratch(2 * needed, meter);
        buffer.Span[..used].CopyTo(larger.Span);
        buffer.Dispose();
        buffer = larger;
    }

    /// <summary>Where one distribution lies in the buffer, and the bucket that it starts from.</summary>
    private readonly record struct Place(int Start, int Length, int LowestBucket);
}
