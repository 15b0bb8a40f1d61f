using Cdo.Functional.Products;

namespace Cdo.Functional.Models;

/// <summary>The sectors of a pool, numbered from 0 in the order in which they first appear.</summary>
internal static class PoolSectors
{
    /// <summary>The rows of each sector.</summary>
    public static int[][] GroupRows(Pool pool)
    {
        var sectors = Enumerable.Range(0, pool.Rows.Length).GroupBy(row => pool.Rows[row].Sector);
        return [.. sectors.Select(rows => rows.ToArray())];
    }

    /// <summary>The sector of each row.</summary>
    public static int[] NumberRows(Pool pool)
    {
        var sectorOfRow = new int[pool.Rows.Length];
        foreach (var (sector, rows) in GroupRows(pool).Index())
        {
            foreach (var row in rows)
                sectorOfRow[row] = sector;
        }

        return sectorOfRow;
    }
}
