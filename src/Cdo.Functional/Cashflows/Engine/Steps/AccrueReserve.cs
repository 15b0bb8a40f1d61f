namespace Cdo.Functional.Cashflows;

/// <summary>The reserve earns the risk-free rate, and keeps what it earns.</summary>
internal sealed record AccrueReserve : WaterfallStep
{
    public override void Apply(WaterfallState state)
    {
        state.ReserveInterest = state.Reserve * (state.Period.Growth - 1);
        state.Reserve += state.ReserveInterest;
    }
}
