namespace Cdo.Functional.Products;

/// <summary>
/// Notes, senior first, and equity, paid from the cash of the portfolio's assets. It is priced by simulation.
/// </summary>
/// <param name="Notes">At most 30. Equity gets what they leave.</param>
public sealed record CashflowCdo(ValueArray<Note> Notes) : Product
{
    /// <summary>More than a real deal issues.</summary>
    private const int MostNotes = 30;

    /// <summary>How the cash is shared out. By default, as in a plain CLO.</summary>
    public Waterfall Waterfall { get; init; } = new();

    /// <summary>Whether the pool is replaced by as many equal, independent bonds as its diversity score.</summary>
    public bool BinomialExpansion { get; init; }

    internal override void Validate(Check check)
    {
        check.Part("waterfall", Waterfall);
        check.Each("notes", Notes, MostNotes, static (note, check) => note.Validate(check));
    }
}
