using Cdo.Functional.Kernels;

namespace Cdo.Properties;

/// <summary>The vector look-up in a table of polynomials, against Horner's rule in plain numbers.</summary>
public class TableKernelTests
{
    /// <summary>With three bits, the first octave has eight cells, each an eighth wide.</summary>
    private const int CellBits = 3;
    private const int Cells = 1 << CellBits;

    [Property]
    public void A_table_equals_Horners_rule_in_each_lane(int seed)
    {
        var random = new Random(seed);
        double DrawSigned() => (2 * random.NextDouble()) - 1;

        // Each cell has a polynomial for negative points, and then one for positive points.
        var table = Enumerable.Range(0, 2 * Cells).Select(_ => RandomBlock.DrawLanes(DrawSigned)).ToArray();
        var points = RandomBlock.DrawLanes(DrawSigned);

        var values = TableKernel.Evaluate(table, new CellGrid(0, 1, CellBits), points);

        for (var lane = 0; lane < Lane.Width; lane++)
        {
            var distanceInCells = Cells * Math.Abs(points[lane]);
            var side = points[lane] < 0 ? 0 : 1;
            var coefficients = table[(2 * (int)distanceInCells) + side];

            // The polynomial's variable runs from -1 to 1 across its cell.
            var placeInCell = (2 * (distanceInCells % 1)) - 1;
            var expected = 0.0;
            for (var degree = Lane.Width - 1; degree >= 0; degree--)
                expected = (expected * placeInCell) + coefficients[degree];
            Near.Equal(expected, values[lane], 1e-12);
        }
    }
}
