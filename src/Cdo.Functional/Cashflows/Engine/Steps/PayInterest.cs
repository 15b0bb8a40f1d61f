namespace Cdo.Functional.Cashflows;

/// <summary>Pays a note's coupon and arrears from interest. What is not paid stays due.</summary>
/// <param name="Note">Its place among the notes, with the most senior at 0.</param>
internal sealed record PayInterest(int Note) : WaterfallStep
{
    public override void Apply(WaterfallState state) => state.Notes[Note].PayInterest(ref state.InterestCash);
}
