namespace Cdo.Functional.Cashflows;

/// <summary>From principal, pays each note's unpaid interest and then its balance, before the next gets any.</summary>
internal sealed record RepayInTurn : WaterfallStep
{
    public override void Apply(WaterfallState state)
    {
        var cash = state.PrincipalCash;
        if (cash <= 0)
            return;

        foreach (var note in state.Notes)
        {
            note.PayInterest(ref cash);
            note.RepayPrincipal(note.Balance, ref cash);
        }

        state.PrincipalCash = cash;
    }
}
