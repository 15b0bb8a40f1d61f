using System.Runtime.CompilerServices;
using static Cdo.Functional.Kernels.Lane;

namespace Cdo.Functional.Kernels;

/// <summary>
/// Eight distributions on the buckets 0 to <see cref="Top"/>, one in each lane. Only the buckets from
/// <see cref="Low"/> to <see cref="High"/> hold probability, and all others are zero. What passes the top is let go.
/// </summary>
internal ref struct ConditionalLossBuckets
{
    /// <summary>Starts with all probability at no loss. <paramref name="buckets"/> must be zero, and is again after <see cref="Clear"/>.</summary>
    public ConditionalLossBuckets(Span<Lanes> buckets, Lanes negligible, WorkBatch tab)
    {
        Tab = tab;
        Buckets = buckets;
        Negligible = negligible;
        buckets[0] = Lanes.One;
    }

    public Span<Lanes> Buckets { get; }

    /// <summary>Counts the work done on the band.</summary>
    public WorkBatch Tab { get; }

    /// <summary>A bucket at either edge is dropped when it holds less than this in every lane.</summary>
    public Lanes Negligible { get; }

    public Lanes Dropped { get; set; }

    public int Low { get; set; }

    public int High { get; set; }

    public readonly int Top => Buckets.Length - 1;

    public readonly bool IsEmpty => Low > High;

    public readonly Span<Lanes> Held => IsEmpty ? default : Buckets[Low..(High + 1)];

    public readonly void Clear() => Held.Clear();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Trim()
    {
        var buckets = Buckets;
        var (low, high, dropped, negligible) = (Low, High, Dropped, Negligible);
        for (; high >= low && Vector512.LessThanAll(buckets[high], negligible); high--)
            (dropped, buckets[high]) = (dropped + buckets[high], Lanes.Zero);
        for (; low <= high && Vector512.LessThanAll(buckets[low], negligible); low++)
            (dropped, buckets[low]) = (dropped + buckets[low], Lanes.Zero);
        (Low, High, Dropped) = (low, high, dropped);
    }

    /// <summary>E[(K - L)+] for each ascending strike K, in lattice units. No strike may pass Top + 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly void Puts(ReadOnlySpan<double> strikes, Span<Lanes> destination)
    {
        // With the buckets below j taken in, below = P(L < j) and put = E[(j - L)+].
        Lanes below = default,
            put = default;
        var buckets = Buckets;
        var j = Low;
        for (var k = 0; k < strikes.Length; k++)
        {
            for (var end = Math.Min((int)Math.Ceiling(strikes[k]), High + 1); j < end; j++)
            {
                below += buckets[j];
                put += below;
            }

            destination[k] = MultiplyAdd(below, Broadcast(strikes[k] - j), put);
        }
    }
}
