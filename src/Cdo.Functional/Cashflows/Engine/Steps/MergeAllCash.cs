namespace Cdo.Functional.Cashflows;

/// <summary>Treats interest and the reserve as principal, so that all the deal's cash can repay notes.</summary>
internal sealed record MergeAllCash : WaterfallStep
{
    public override void Apply(WaterfallState state)
    {
        state.PrincipalCash = state.PrincipalCash + state.InterestCash + state.Reserve;
        state.InterestCash = 0;
        state.Reserve = 0;
    }
}
