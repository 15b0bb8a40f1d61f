namespace Cdo.Functional.Kernels;

/// <summary>
/// Cells that widen on both sides of a centre. With w = 1 + |x - Centre| / Scale, each octave of w has 2^Bits equal
/// cells, so the leading bits of w are a cell's number and no logarithm is needed. A table on the grid has two rows for
/// each number: row 2 x cell is for the cell on the left, and the next for that on the right.
/// </summary>
internal readonly record struct CellGrid(double Centre, double Scale, int Bits)
{
    public const int RowsPerCell = 2;

    /// <summary>The distance from the centre to a cell's near edge.</summary>
    public double NearEdge(int cell)
    {
        var cellsPerOctave = 1 << Bits;
        var octave = cell >> Bits;
        var placeInOctave = cell & (cellsPerOctave - 1);
        var w = Math.ScaleB(1 + (placeInOctave / (double)cellsPerOctave), octave);
        return Scale * (w - 1);
    }

    public double HalfWidth(int cell) => (NearEdge(cell + 1) - NearEdge(cell)) / 2;
}
