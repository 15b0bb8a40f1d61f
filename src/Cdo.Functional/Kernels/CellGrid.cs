namespace Cdo.Functional.Kernels;

/// <summary>
/// Cells on both sides of a centre. With w = 1 + |x - Centre| / Scale, each octave of w has 2^Bits equal cells, so the
/// leading bits of w are a cell's number and no logarithm is needed. Row 2 x cell is on the left, and the next on the right.
/// </summary>
internal readonly record struct CellGrid(double Centre, double Scale, int Bits)
{
    /// <summary>The distance from the centre to a cell's near edge.</summary>
    public double Edge(int cell) =>
        Scale * (Math.ScaleB(1 + ((cell & ((1 << Bits) - 1)) / (double)(1 << Bits)), cell >> Bits) - 1);
}
