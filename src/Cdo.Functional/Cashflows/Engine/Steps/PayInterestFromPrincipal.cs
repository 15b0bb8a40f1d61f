namespace Cdo.Functional.Cashflows;

/// <summary>Pays from principal the interest that a note is still due, and may not defer.</summary>
/// <param name="Note">Its place among the notes, with the most senior at 0.</param>
internal sealed record PayInterestFromPrincipal(int Note) : WaterfallStep
{
    public override void Apply(WaterfallState state) => state.Notes[Note].PayInterest(ref state.PrincipalCash);
}
