using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using static Cdo.Functional.Kernels.Lane;

namespace Cdo.Functional.Kernels;

internal static class TableKernel
{
    private const long OneBits = 0x3FF0000000000000;

    /// <summary>
    /// Each row of the table holds the eight coefficients of a polynomial in t, which runs from -1 to 1 outwards across
    /// its cell. The last cell serves all beyond it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Evaluate(ReadOnlySpan<Lanes> table, in CellGrid grid, Lanes x)
    {
        var offset = x - Broadcast(grid.Centre);
        var bits = MultiplyAdd(Vector512.Abs(offset), Broadcast(1 / grid.Scale), 1).AsUInt64();
        var cell = Vector512.Min(
            (bits - Vector512.Create((ulong)OneBits)) >>> (52 - grid.Bits),
            Vector512.Create((ulong)(table.Length / 2) - 1)
        );
        var rows = cell + cell + (Vector512.GreaterThanOrEqual(offset, Lanes.Zero).AsUInt64() >>> 63);
        var t = MultiplyAdd(
            (((bits << (12 + grid.Bits)) >>> 12) | Vector512.Create((ulong)OneBits)).AsDouble(),
            Broadcast(2),
            -3
        );

        // Lane k of the result comes from row k.
        ref var first = ref Unsafe.As<Lanes, double>(ref MemoryMarshal.GetReference(table));
        rows <<= 3;
        if (Avx512F.IsSupported)
            return Fold(ref first, rows, t);

        // Two coefficients at a time, which are even and odd powers.
        var squares = t * t;
        var low = Four(ref first, rows.GetLower(), squares.GetLower());
        var high = Four(ref first, rows.GetUpper(), squares.GetUpper());
        return MultiplyAdd(Vector512.Create(low.Odd, high.Odd), t, Vector512.Create(low.Even, high.Even));
    }

    /// <summary>Estrin's scheme. Each round halves the coefficients of every row, and interleaves twice as many rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Fold(ref double table, Vector512<ulong> starts, Lanes t)
    {
        var squares = t * t;
        Lanes a = Two(ref table, starts[0], starts[1], Avx512F.Shuffle4x128(t, t, 0x00)),
            b = Two(ref table, starts[2], starts[3], Avx512F.Shuffle4x128(t, t, 0x55));
        Lanes c = Two(ref table, starts[4], starts[5], Avx512F.Shuffle4x128(t, t, 0xAA)),
            d = Two(ref table, starts[6], starts[7], Avx512F.Shuffle4x128(t, t, 0xFF));
        return Merge(
            Merge(a, b, Avx512F.Shuffle4x128(squares, squares, 0x50)),
            Merge(c, d, Avx512F.Shuffle4x128(squares, squares, 0xFA)),
            squares * squares
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Two(ref double table, ulong first, ulong second, Lanes t)
    {
        Lanes a = Vector512.LoadUnsafe(ref table, (nuint)first),
            b = Vector512.LoadUnsafe(ref table, (nuint)second);
        return MultiplyAdd(Avx512F.UnpackHigh(a, b), t, Avx512F.UnpackLow(a, b));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Merge(Lanes a, Lanes b, Lanes power) =>
        MultiplyAdd(Avx512F.Shuffle4x128(a, b, 0xDD), power, Avx512F.Shuffle4x128(a, b, 0x88));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector256<double> Even, Vector256<double> Odd) Four(
        ref double table,
        Vector256<ulong> starts,
        Vector256<double> squares
    )
    {
        Vector128<double> a = Pair(ref table, starts[0], squares[0]),
            b = Pair(ref table, starts[1], squares[1]);
        Vector128<double> c = Pair(ref table, starts[2], squares[2]),
            d = Pair(ref table, starts[3], squares[3]);
        return (Vector256.Create(a[0], b[0], c[0], d[0]), Vector256.Create(a[1], b[1], c[1], d[1]));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<double> Pair(ref double table, ulong start, double square)
    {
        var s = Vector128.Create(square);
        var sum = Vector128.MultiplyAddEstimate(
            Vector128.LoadUnsafe(ref table, (nuint)start + 6),
            s,
            Vector128.LoadUnsafe(ref table, (nuint)start + 4)
        );
        sum = Vector128.MultiplyAddEstimate(sum, s, Vector128.LoadUnsafe(ref table, (nuint)start + 2));
        return Vector128.MultiplyAddEstimate(sum, s, Vector128.LoadUnsafe(ref table, (nuint)start));
    }

    /// <summary>destination[i] = the table at offsets[i] - gains[i] x, and never negative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Evaluate(
        ReadOnlySpan<Lanes> table,
        CellGrid grid,
        ReadOnlySpan<double> offsets,
        ReadOnlySpan<double> gains,
        Lanes x,
        Span<Lanes> destination,
        double most
    )
    {
        for (var i = 0; i < offsets.Length; i++)
            destination[i] = Clamp(
                Evaluate(table, grid, MultiplyAdd(Broadcast(-gains[i]), x, offsets[i])),
                1e-30,
                most
            );
    }
}
