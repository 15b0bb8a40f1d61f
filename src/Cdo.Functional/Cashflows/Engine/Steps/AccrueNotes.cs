namespace Cdo.Functional.Cashflows;

/// <summary>Each note's coupon falls due, on its face and on its arrears.</summary>
internal sealed record AccrueNotes : WaterfallStep
{
    public override void Apply(WaterfallState state)
    {
        foreach (var note in state.Notes)
            note.Accrue(state.Period);
    }
}
