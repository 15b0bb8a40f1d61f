namespace Cdo.Functional.Cashflows;

/// <summary>Pays equity all the interest and principal that is left.</summary>
internal sealed record PayEquity : WaterfallStep
{
    public override void Apply(WaterfallState state)
    {
        state.EquityPaid = state.InterestCash + state.PrincipalCash;
        state.InterestCash = 0;
        state.PrincipalCash = 0;
    }
}
