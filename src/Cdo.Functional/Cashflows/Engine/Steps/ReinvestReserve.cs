namespace Cdo.Functional.Cashflows;

/// <summary>Spends the whole reserve on the period's new bond, at par.</summary>
internal sealed record ReinvestReserve : WaterfallStep
{
    public override void Apply(WaterfallState state)
    {
        state.ReinvestedByPeriod[state.PeriodIndex] = state.Reserve;
        state.CollateralBalance += state.Reserve;
        state.Reserve = 0;
    }
}
