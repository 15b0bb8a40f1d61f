namespace Cdo.Functional.Cashflows;

/// <summary>Takes in the collateral's interest and principal. Recoveries count as principal.</summary>
internal sealed record CollectCash : WaterfallStep
{
    public override void Apply(WaterfallState state)
    {
        state.InterestCash = state.Collections.Interest;
        state.InterestAfterFees = state.Collections.Interest;
        state.PrincipalCash = state.Collections.Principal + state.Collections.Recoveries;
        state.CollateralBalance = state.Collections.Balance;
    }
}
