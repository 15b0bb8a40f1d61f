namespace Cdo.Validation;

/// <summary>A published figure and ours. Null stands for a figure that does not exist, such as a correlation that no quote implies.</summary>
/// <param name="Row">Its row's label.</param>
/// <param name="Column">Its column's label.</param>
/// <param name="Published">As printed.</param>
/// <param name="Ours">As computed.</param>
/// <param name="Tolerance">How near the source's rounding and noise let anyone come.</param>
/// <param name="Excuse">Why it is not reproduced, if it is known not to be.</param>
internal sealed record Cell(
    string Row,
    string Column,
    double? Published,
    double? Ours,
    double Tolerance,
    string? Excuse = null
)
{
    public bool Met => Published is null ? Ours is null : Math.Abs(Published - Ours ?? double.NaN) <= Tolerance;
}

/// <summary>A published table. Ours are shown to <paramref name="Decimals"/> places.</summary>
internal sealed record Table(string Source, string Title, string Rows, int Decimals, Cell[] Cells)
{
    public string Note { get; init; } = "";

    public IEnumerable<string> Misses =>
        Cells.Where(cell => !cell.Met && cell.Excuse is null).Select(cell => $"{Source}, {Title}: {cell}");
}
