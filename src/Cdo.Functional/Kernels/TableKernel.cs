using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using static Cdo.Functional.Kernels.Lane;

namespace Cdo.Functional.Kernels;

/// <summary>
/// A function tabulated on a <see cref="CellGrid"/>, at eight points at once. Each row of the table holds the
/// coefficients of c0 + c1 t + ... + c7 t^7, where t runs from -1 to 1 outwards across the row's cell. The last cell on
/// each side serves all beyond it.
/// </summary>
internal static class TableKernel
{
    /// <summary>
    /// Rounding can take a far tail below zero. The floor also keeps products of a few values normal.
    /// </summary>
    private const double LeastValue = 1e-30;

    /// <summary>A row holds 2^3 coefficients.</summary>
    private const int Log2RowLength = 3;

    // Controls for Shuffle4x128, which sees a vector as four pairs of lanes. Each two bits, from the right, choose one
    // pair of the result: the first two from the first vector, and the last two from the second.
    private const byte Pairs0000 = 0b00_00_00_00;
    private const byte Pairs1111 = 0b01_01_01_01;
    private const byte Pairs2222 = 0b10_10_10_10;
    private const byte Pairs3333 = 0b11_11_11_11;
    private const byte Pairs0011 = 0b01_01_00_00;
    private const byte Pairs2233 = 0b11_11_10_10;
    private const byte EvenPairs = 0b10_00_10_00;
    private const byte OddPairs = 0b11_01_11_01;

    /// <summary>
    /// destination[i] = the function at offsets[i] - gains[i] x, kept above zero and at most <paramref name="most"/>.
    /// </summary>
    [MethodImpl(CompileAlone)]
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
        {
            var argument = MultiplyAdd(Broadcast(-gains[i]), x, offsets[i]);
            destination[i] = Clamp(Evaluate(table, grid, argument), LeastValue, most);
        }
    }

    /// <summary>The function at x. Each lane may fall in a different cell, and so read a different row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Evaluate(ReadOnlySpan<Lanes> table, in CellGrid grid, Lanes x)
    {
        // In w = 1 + |x - centre| / scale, the exponent and the first bits of the fraction number the cell.
        var fromCentre = x - Broadcast(grid.Centre);
        var bitsOfW = MultiplyAdd(Vector512.Abs(fromCentre), Broadcast(1 / grid.Scale), 1).AsUInt64();
        var unboundedCell = (bitsOfW - Vector512.Create(DoubleBits.One)) >>> (DoubleBits.Fraction - grid.Bits);
        var lastCell = (ulong)(table.Length / CellGrid.RowsPerCell) - 1;
        var cell = Vector512.Min(unboundedCell, Vector512.Create(lastCell));
        var oneIfRight = Vector512.GreaterThanOrEqual(fromCentre, Lanes.Zero).AsUInt64() >>> DoubleBits.SignPosition;
        var rows = cell + cell + oneIfRight;

        // The rest of the fraction is the place in the cell. Read as a number u in [1, 2), it gives t = 2 u - 3.
        var placeBits = (bitsOfW << (DoubleBits.SignAndExponent + grid.Bits)) >>> DoubleBits.SignAndExponent;
        var u = (placeBits | Vector512.Create(DoubleBits.One)).AsDouble();
        var t = MultiplyAdd(u, Broadcast(2), -3);

        ref var coefficients = ref Unsafe.As<Lanes, double>(ref MemoryMarshal.GetReference(table));
        var rowStarts = rows << Log2RowLength;
        if (Avx512F.IsSupported)
            return EvaluateByEstrin(ref coefficients, rowStarts, t);

        // Otherwise as even(t^2) + t odd(t^2), where one narrow load fetches a coefficient of each.
        var tSquared = t * t;
        var lower = SumFourRows(ref coefficients, rowStarts.GetLower(), tSquared.GetLower());
        var upper = SumFourRows(ref coefficients, rowStarts.GetUpper(), tSquared.GetUpper());
        return MultiplyAdd(Vector512.Create(lower.Odd, upper.Odd), t, Vector512.Create(lower.Even, upper.Even));
    }

    /// <summary>
    /// Estrin's scheme: ((c0 + c1 t) + (c2 + c3 t) t^2) + ((c4 + c5 t) + (c6 + c7 t) t^2) t^4. Each round halves the
    /// terms of every row, and so fits twice as many rows in a vector, until lane k holds the value of row k.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes EvaluateByEstrin(ref double table, Vector512<ulong> starts, Lanes t)
    {
        var tSquared = t * t;
        var rows01 = MergeTwoRows(ref table, starts[0], starts[1], Avx512F.Shuffle4x128(t, t, Pairs0000));
        var rows23 = MergeTwoRows(ref table, starts[2], starts[3], Avx512F.Shuffle4x128(t, t, Pairs1111));
        var rows45 = MergeTwoRows(ref table, starts[4], starts[5], Avx512F.Shuffle4x128(t, t, Pairs2222));
        var rows67 = MergeTwoRows(ref table, starts[6], starts[7], Avx512F.Shuffle4x128(t, t, Pairs3333));
        var rows0123 = MergeTerms(rows01, rows23, Avx512F.Shuffle4x128(tSquared, tSquared, Pairs0011));
        var rows4567 = MergeTerms(rows45, rows67, Avx512F.Shuffle4x128(tSquared, tSquared, Pairs2233));
        return MergeTerms(rows0123, rows4567, tSquared * tSquared);
    }

    /// <summary>The first round. Pair n of the result holds c(2n) + c(2n + 1) t for each of two rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes MergeTwoRows(ref double table, ulong firstStart, ulong secondStart, Lanes t)
    {
        var first = Vector512.LoadUnsafe(ref table, (nuint)firstStart);
        var second = Vector512.LoadUnsafe(ref table, (nuint)secondStart);
        return MultiplyAdd(Avx512F.UnpackHigh(first, second), t, Avx512F.UnpackLow(first, second));
    }

    /// <summary>
    /// A later round: each even pair of the two vectors, plus the odd pair after it times a power of t.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes MergeTerms(Lanes first, Lanes second, Lanes power)
    {
        var oddTerms = Avx512F.Shuffle4x128(first, second, OddPairs);
        var evenTerms = Avx512F.Shuffle4x128(first, second, EvenPairs);
        return MultiplyAdd(oddTerms, power, evenTerms);
    }

    /// <summary>The even and odd parts of four rows, each gathered into a vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static EvenAndOdd SumFourRows(ref double table, Vector256<ulong> starts, Vector256<double> tSquared)
    {
        var row0 = SumRow(ref table, starts[0], tSquared[0]);
        var row1 = SumRow(ref table, starts[1], tSquared[1]);
        var row2 = SumRow(ref table, starts[2], tSquared[2]);
        var row3 = SumRow(ref table, starts[3], tSquared[3]);
        return new EvenAndOdd(
            Even: Vector256.Create(row0[0], row1[0], row2[0], row3[0]),
            Odd: Vector256.Create(row0[1], row1[1], row2[1], row3[1])
        );
    }

    /// <summary>c0 + c2 t^2 + c4 t^4 + c6 t^6 beside c1 + c3 t^2 + c5 t^4 + c7 t^6, by Horner's rule.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<double> SumRow(ref double table, ulong start, double tSquared)
    {
        var square = Vector128.Create(tSquared);
        var sum = Vector128.LoadUnsafe(ref table, (nuint)start + 6);
        sum = Vector128.MultiplyAddEstimate(sum, square, Vector128.LoadUnsafe(ref table, (nuint)start + 4));
        sum = Vector128.MultiplyAddEstimate(sum, square, Vector128.LoadUnsafe(ref table, (nuint)start + 2));
        return Vector128.MultiplyAddEstimate(sum, square, Vector128.LoadUnsafe(ref table, (nuint)start));
    }

    /// <summary>Four polynomials, each split as Even + t Odd.</summary>
    private readonly record struct EvenAndOdd(Vector256<double> Even, Vector256<double> Odd);
}
