using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Cdo.Functional.Kernels;

/// <summary>Pooled, zeroed vectors, aligned so that none straddles two cache lines.</summary>
internal readonly struct Scratch : IDisposable
{
    private const int Piece = 1 << 15;

    private readonly double[] memory;
    private readonly int offset;

    /// <summary>Clearing fresh memory is slow, so a large block reports to a meter as it goes.</summary>
    public unsafe Scratch(int length, WorkMeter? meter = null)
    {
        memory = ArrayPool<double>.Shared.Rent(checked((length + 1) * Lane.Width));

        // The array is not pinned. If the collector moves it, only speed is lost.
        offset = (int)(-(nint)Unsafe.AsPointer(ref memory[0]) & 63) / sizeof(double);
        Length = length;
        for (var start = 0; start < length; start += Piece)
        {
            meter?.Spend(start == 0 ? 0 : sizeof(Lanes) * Piece);
            Span.Slice(start, Math.Min(Piece, length - start)).Clear();
        }
    }

    public int Length { get; }

    public Span<Lanes> Span => MemoryMarshal.Cast<double, Lanes>(memory.AsSpan(offset, Length * Lane.Width));

    public void Dispose()
    {
        if (memory is not null)
            ArrayPool<double>.Shared.Return(memory);
    }
}
