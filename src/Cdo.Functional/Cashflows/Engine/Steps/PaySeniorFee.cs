namespace Cdo.Functional.Cashflows;

/// <summary>
/// Pays the fee on the collateral's opening balance, with any arrears, from interest and then principal.
/// </summary>
/// <param name="Rate">As a fraction a year.</param>
internal sealed record PaySeniorFee(double Rate) : WaterfallStep
{
    public override void Apply(WaterfallState state)
    {
        state.SeniorFeesDue += Rate * state.OpeningCollateralBalance * state.Period.Accrual;
        state.FeesPaid += Claims.Settle(ref state.SeniorFeesDue, ref state.InterestCash);
        state.FeesPaid += Claims.Settle(ref state.SeniorFeesDue, ref state.PrincipalCash);
        state.InterestAfterFees = state.InterestCash;
    }
}
