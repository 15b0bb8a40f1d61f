namespace Cdo.Functional.Cashflows;

/// <summary>Adds to the period's collections those of the bonds that the reserve bought in earlier periods.</summary>
/// <param name="AreRepaid">Whether those that survive repay their face, as they do at the deal's maturity.</param>
internal sealed record AddReinvestedBonds(bool AreRepaid) : WaterfallStep
{
    public override void Apply(WaterfallState state)
    {
        ref var collections = ref state.Collections;
        for (var issue = 0; issue < state.PeriodIndex; issue++)
        {
            var face = state.ReinvestedByPeriod[issue];
            var bond = state.BondsOnOffer[issue];
            if (bond.DefaultPeriod == state.PeriodIndex)
                collections.AddDefault(face, bond.Recovery, bond.RecoveryGrowth);
            if (bond.DefaultPeriod <= state.PeriodIndex)
                continue;

            collections.Interest += face * bond.Coupon * state.Period.Accrual;
            if (AreRepaid)
                collections.Principal += face;
            else
                collections.Balance += face;
        }
    }
}
