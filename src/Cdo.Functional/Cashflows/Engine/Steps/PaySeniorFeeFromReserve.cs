namespace Cdo.Functional.Cashflows;

/// <summary>Pays from the reserve any fee that the period's collections left unpaid.</summary>
internal sealed record PaySeniorFeeFromReserve : WaterfallStep
{
    public override void Apply(WaterfallState state) =>
        state.FeesPaid += Claims.Settle(ref state.SeniorFeesDue, ref state.Reserve);
}
