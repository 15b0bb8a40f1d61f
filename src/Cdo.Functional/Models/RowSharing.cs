namespace Cdo.Functional.Models;

/// <summary>Gives each row a value that is costly to make, such as a table. Rows with equal keys share one.</summary>
internal static class RowSharing
{
    /// <summary>A value for each row, made from the first row that has its key.</summary>
    public static T[] CreateOncePerKey<TKey, T>(TKey[] keys, Func<int, T> createForRow)
        where TKey : notnull
    {
        var values = new T[keys.Length];
        var firstRows = FindFirstRows(keys);
        for (var row = 0; row < values.Length; row++)
            values[row] = firstRows[row] == row ? createForRow(row) : values[firstRows[row]];
        return values;
    }

    /// <summary>The same for values that can fail to be made. The fault is that of the lowest row.</summary>
    public static Fin<T[]> TryCreateOncePerKey<TKey, T>(TKey[] keys, Func<int, Fin<T>> createForRow)
        where TKey : notnull
    {
        var values = new T[keys.Length];
        var firstRows = FindFirstRows(keys);
        for (var row = 0; row < values.Length; row++)
        {
            if (firstRows[row] < row)
                values[row] = values[firstRows[row]];
            else if (createForRow(row).Failed(out var value, out var error))
                return error;
            else
                values[row] = value;
        }

        return values;
    }

    /// <summary>For each row, the first that has the same key.</summary>
    private static int[] FindFirstRows<TKey>(TKey[] keys)
        where TKey : notnull
    {
        var firstRows = new int[keys.Length];
        Dictionary<TKey, int> firstRowOfKey = [];
        for (var row = 0; row < keys.Length; row++)
            firstRows[row] = firstRowOfKey.TryAdd(keys[row], row) ? row : firstRowOfKey[keys[row]];
        return firstRows;
    }
}
