using System.Runtime.CompilerServices;
using static Cdo.Functional.Kernels.Lane;

namespace Cdo.Functional.Kernels;

/// <summary>
/// The random numbers of one path. Each is a hash (the SplitMix64 finaliser) of the seed, the path, a channel and an
/// index, so any of them can be had without those before it, and a change to one input leaves all others as they were.
/// </summary>
internal readonly struct RandomStream(long seed, long path)
{
    // SplitMix64's constants. The increment is 2^64 over the golden ratio.
    private const ulong Increment = 0x9E3779B97F4A7C15;
    private const ulong FirstMultiplier = 0xBF58476D1CE4E5B9;
    private const ulong SecondMultiplier = 0x94D049BB133111EB;
    private const int FirstShift = 30;
    private const int SecondShift = 27;
    private const int LastShift = 31;

    /// <summary>Each channel has 2^32 indices.</summary>
    private const int IndexBits = 32;

    /// <summary>Taken from a number in [1, 2), it leaves one strictly between 0 and 1.</summary>
    private const double NearlyOne = 1 - (1.0 / (1L << 53));

    private readonly ulong pathKey = Hash(Hash((ulong)seed + Increment) + ((ulong)path * SecondMultiplier));

    /// <summary>A uniform number strictly between 0 and 1, made from the hash's leading 52 bits.</summary>
    public double Uniform(int channel, int index)
    {
        var fraction = Hash(CounterAt(channel, index)) >> DoubleBits.SignAndExponent;
        return BitConverter.UInt64BitsToDouble(fraction | DoubleBits.One) - NearlyOne;
    }

    /// <summary>The same as <see cref="Uniform"/>, at eight indices from <paramref name="index"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes Uniforms(int channel, int index)
    {
        var bits = Vector512.Create(CounterAt(channel, index)) + (Vector512<ulong>.Indices * Increment);
        bits = (bits ^ (bits >>> FirstShift)) * FirstMultiplier;
        bits = (bits ^ (bits >>> SecondShift)) * SecondMultiplier;
        var fraction = (bits ^ (bits >>> LastShift)) >>> DoubleBits.SignAndExponent;
        return (fraction | Vector512.Create(DoubleBits.One)).AsDouble() - Broadcast(NearlyOne);
    }

    /// <summary>Standard normal numbers at the indices from 0, by inverting the uniforms there.</summary>
    [MethodImpl(CompileAlone)]
    public void FillNormals(int channel, Span<double> destination)
    {
        for (var i = 0; i < destination.Length; i += Width)
        {
            var uniforms = Uniforms(channel, i);
            var normals = NormalKernel.Quantile(uniforms);
            Store(normals, destination, i);
        }
    }

    private static ulong Hash(ulong bits)
    {
        bits = (bits ^ (bits >> FirstShift)) * FirstMultiplier;
        bits = (bits ^ (bits >> SecondShift)) * SecondMultiplier;
        return bits ^ (bits >> LastShift);
    }

    /// <summary>The state that SplitMix64 reaches from the path's key, after channel x 2^32 + index steps.</summary>
    private ulong CounterAt(int channel, int index)
    {
        var position = ((ulong)channel << IndexBits) + (uint)index;
        return pathKey + (position * Increment);
    }
}
