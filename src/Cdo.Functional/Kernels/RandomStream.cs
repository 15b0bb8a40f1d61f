using System.Runtime.CompilerServices;
using static Cdo.Functional.Kernels.Lane;

namespace Cdo.Functional.Kernels;

/// <summary>
/// The random numbers of one path. Each is a hash (the SplitMix64 finaliser) of the seed, the path, a channel and an
/// index, so any of them can be had without those before it, and a change to one input leaves all others as they were.
/// </summary>
internal readonly struct RandomStream(long seed, long path)
{
    private const ulong Step = 0x9E3779B97F4A7C15;
    private const ulong First = 0xBF58476D1CE4E5B9;
    private const ulong Second = 0x94D049BB133111EB;
    private const ulong OneBits = 0x3FF0000000000000;

    /// <summary>Taken from a number in [1, 2), it leaves one strictly between 0 and 1.</summary>
    private const double NearlyOne = 1 - (1.0 / (1L << 53));

    private readonly ulong key = Mix(Mix((ulong)seed + Step) + ((ulong)path * Second));

    public double Uniform(int channel, int index) =>
        BitConverter.UInt64BitsToDouble((Mix(Counter(channel, index)) >> 12) | OneBits) - NearlyOne;

    /// <summary>The uniforms at eight indices from <paramref name="index"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes Uniforms(int channel, int index)
    {
        var x = Vector512.Create(Counter(channel, index)) + (Vector512<ulong>.Indices * Step);
        x = (x ^ (x >>> 30)) * First;
        x = (x ^ (x >>> 27)) * Second;
        return (((x ^ (x >>> 31)) >>> 12) | Vector512.Create(OneBits)).AsDouble() - Broadcast(NearlyOne);
    }

    /// <summary>Standard normal numbers at the indices from 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Normals(int channel, Span<double> destination)
    {
        for (var i = 0; i < destination.Length; i += Width)
            Store(NormalKernel.Quantile(Uniforms(channel, i)), destination, i);
    }

    private static ulong Mix(ulong x)
    {
        x = (x ^ (x >> 30)) * First;
        x = (x ^ (x >> 27)) * Second;
        return x ^ (x >> 31);
    }

    private ulong Counter(int channel, int index) => key + ((((ulong)channel << 32) + (uint)index) * Step);
}
