using System.Runtime.CompilerServices;
using static Cdo.Functional.Kernels.Lane;

namespace Cdo.Functional.Kernels;

/// <summary>
/// The distribution of a pool's loss L given the factor, at eight of the factor's nodes: bucket j holds P(L = j units),
/// with one node in each lane. Only the buckets from <see cref="Low"/> to <see cref="High"/> hold probability, and all
/// others are zero. Probability that passes <see cref="Top"/> is let go, since no put below it needs it.
/// </summary>
internal ref struct ConditionalLossBuckets
{
    /// <summary>
    /// Starts with all probability at no loss. <paramref name="buckets"/> must be zero, and is zero again after
    /// <see cref="Clear"/>.
    /// </summary>
    public ConditionalLossBuckets(Span<Lanes> buckets, Lanes negligible, WorkBatch work)
    {
        Work = work;
        Buckets = buckets;
        Negligible = negligible;
        buckets[0] = Lanes.One;
    }

    public Span<Lanes> Buckets { get; }

    /// <summary>Counts the work done on the buckets.</summary>
    public WorkBatch Work { get; }

    /// <summary>A bucket at either end is dropped when it holds less than this in every lane.</summary>
    public Lanes Negligible { get; }

    /// <summary>All the probability that has been dropped as negligible.</summary>
    public Lanes Dropped { get; set; }

    /// <summary>The lowest bucket that holds probability.</summary>
    public int Low { get; set; }

    /// <summary>The highest bucket that holds probability.</summary>
    public int High { get; set; }

    /// <summary>The highest bucket there is.</summary>
    public readonly int Top => Buckets.Length - 1;

    /// <summary>Whether all the probability has passed the top or been dropped.</summary>
    public readonly bool IsEmpty => Low > High;

    /// <summary>The buckets from <see cref="Low"/> to <see cref="High"/>.</summary>
    public readonly Span<Lanes> HeldBuckets => IsEmpty ? default : Buckets[Low..(High + 1)];

    /// <summary>Zeroes the buckets, so that their memory can start another distribution.</summary>
    public readonly void Clear() => HeldBuckets.Clear();

    /// <summary>Drops the negligible buckets at both ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void DropNegligibleBuckets()
    {
        // The loops work on copies, which can stay in registers.
        var buckets = Buckets;
        var low = Low;
        var high = High;
        var dropped = Dropped;
        var negligible = Negligible;
        while (high >= low && Vector512.LessThanAll(buckets[high], negligible))
        {
            dropped += buckets[high];
            buckets[high] = Lanes.Zero;
            high--;
        }

        while (low <= high && Vector512.LessThanAll(buckets[low], negligible))
        {
            dropped += buckets[low];
            buckets[low] = Lanes.Zero;
            low++;
        }

        Low = low;
        High = high;
        Dropped = dropped;
    }

    /// <summary>The put E[(K - L)+] at each ascending strike K, in lattice units. No strike may pass Top + 1.</summary>
    [MethodImpl(CompileAlone)]
    public readonly void ComputePuts(ReadOnlySpan<double> strikes, Span<Lanes> destination)
    {
        // With the buckets below j taken in, probabilityBelow = P(L < j) and put = E[(j - L)+].
        Lanes probabilityBelow = default;
        Lanes put = default;
        var buckets = Buckets;
        var j = Low;
        for (var k = 0; k < strikes.Length; k++)
        {
            var end = Math.Min((int)Math.Ceiling(strikes[k]), High + 1);
            for (; j < end; j++)
            {
                probabilityBelow += buckets[j];
                put += probabilityBelow;
            }

            // No probability lies between K and j, so the put is linear there, with slope P(L < j).
            destination[k] = MultiplyAdd(probabilityBelow, Broadcast(strikes[k] - j), put);
        }
    }
}
