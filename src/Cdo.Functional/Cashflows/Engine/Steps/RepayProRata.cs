namespace Cdo.Functional.Cashflows;

/// <summary>Repays the same share of every note's balance from principal, unless a coverage test has failed.</summary>
internal sealed record RepayProRata : WaterfallStep
{
    /// <summary>Keeps the share from being 0 / 0 once all notes are repaid.</summary>
    private const double LeastDebt = 1e-300;

    public override void Apply(WaterfallState state)
    {
        if (state.AnyTestFailed)
            return;

        var debt = LeastDebt;
        foreach (var note in state.Notes)
            debt += note.Balance;

        var share = Math.Min(1, state.PrincipalCash / debt);
        foreach (var note in state.Notes)
            note.RepayPrincipal(share * note.Balance, ref state.PrincipalCash);
    }
}
