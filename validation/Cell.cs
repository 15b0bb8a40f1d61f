namespace Cdo.Validation;

/// <summary>
/// A published figure and ours. Null stands for a figure that does not exist, such as a correlation that no quote
/// implies.
/// </summary>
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
    /// <summary>Whether the two figures are within the tolerance of each other, or neither exists.</summary>
    public bool Met
    {
        get
        {
            if (Published is null)
                return Ours is null;

            return Ours is not null && Math.Abs(Published.Value - Ours.Value) <= Tolerance;
        }
    }
}
