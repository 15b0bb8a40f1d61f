namespace Cdo.Functional.Cashflows;

/// <summary>Writes the period's losses off equity's face, and then off the notes' from the bottom up.</summary>
internal sealed record WriteDownLosses : WaterfallStep
{
    public override void Apply(WaterfallState state)
    {
        var losses = state.Collections.Losses;
        Claims.Settle(ref losses, ref state.EquityFace);
        for (var j = state.Notes.Length - 1; j >= 0 && losses > 0; j--)
            state.Notes[j].WriteDown(ref losses);
    }
}
