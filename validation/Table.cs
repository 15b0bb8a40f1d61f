namespace Cdo.Validation;

/// <summary>A published table, with our figure beside each of the source's.</summary>
/// <param name="Source">One of <see cref="Validation.Source.InOrder"/>.</param>
/// <param name="Title">It starts with "Table" and the number, if the source numbers it.</param>
/// <param name="RowHeading">What the rows' labels are, such as "Correlation".</param>
/// <param name="Decimals">The places to which our figures are shown.</param>
/// <param name="Cells">Rows and columns are laid out in the order of their first cells.</param>
internal sealed record Table(string Source, string Title, string RowHeading, int Decimals, Cell[] Cells)
{
    /// <summary>A paragraph to show above the table.</summary>
    public string Note { get; init; } = "";

    /// <summary>A line for each figure that is not met, with no stated reason.</summary>
    public IEnumerable<string> Misses =>
        Cells.Where(cell => !cell.Met && cell.Excuse is null).Select(cell => $"{Source}, {Title}: {cell}");
}
