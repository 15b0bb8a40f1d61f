using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Cdo.Functional.Kernels;

/// <summary>Zeroed vectors, rented from the shared pool and aligned so that none straddles two cache lines.</summary>
internal readonly struct Scratch : IDisposable
{
    private const int CacheLineBytes = 64;

    /// <summary>The vectors cleared between two reports to the meter: 2 MB.</summary>
    private const int VectorsPerPiece = 1 << 15;

    private readonly double[] memory;

    /// <summary>Where in the memory the first vector starts.</summary>
    private readonly int offset;

    /// <summary>Clearing fresh memory is slow, so a large block reports to a meter as it goes.</summary>
    public Scratch(int length, WorkMeter? meter = null)
    {
        // One spare vector leaves room to align.
        memory = ArrayPool<double>.Shared.Rent(checked((length + 1) * Lane.Width));
        offset = FindCacheLineStart(memory);
        Length = length;
        for (var start = 0; start < length; start += VectorsPerPiece)
        {
            var justCleared = start == 0 ? 0 : VectorsPerPiece;
            meter?.Spend(WorkCost.ClearScratch(justCleared));
            Span.Slice(start, Math.Min(VectorsPerPiece, length - start)).Clear();
        }
    }

    /// <summary>The number of vectors.</summary>
    public int Length { get; }

    public Span<Lanes> Span => MemoryMarshal.Cast<double, Lanes>(memory.AsSpan(offset, Length * Lane.Width));

    public void Dispose()
    {
        // A default instance has rented nothing.
        if (memory is not null)
            ArrayPool<double>.Shared.Return(memory);
    }

    /// <summary>The array is not pinned. If the collector moves it, only speed is lost.</summary>
    private static unsafe int FindCacheLineStart(double[] array)
    {
        var address = (nint)Unsafe.AsPointer(ref array[0]);
        var bytesToNextLine = (int)(-address & (CacheLineBytes - 1));
        return bytesToNextLine / sizeof(double);
    }
}
