namespace Cdo.Cli.Commands;

/// <summary>Finds the names that options refer to.</summary>
internal static class PortfolioRows
{
    /// <summary>
    /// The first row with this id, or failing that the row of this number, from 0. Null if the text is neither. It is
    /// for the library to refuse a number past the last row.
    /// </summary>
    public static int? Find(Deal deal, string idOrNumber)
    {
        var names = deal.Portfolio.Names;
        for (var row = 0; row < names.Count; row++)
        {
            if (names[row].Id == idOrNumber)
                return row;
        }

        return int.TryParse(idOrNumber, out var number) && number >= 0 ? number : null;
    }
}
