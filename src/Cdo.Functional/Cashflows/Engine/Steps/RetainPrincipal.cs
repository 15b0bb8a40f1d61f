namespace Cdo.Functional.Cashflows;

/// <summary>Moves the period's principal and recoveries to the reserve.</summary>
internal sealed record RetainPrincipal : WaterfallStep
{
    public override void Apply(WaterfallState state)
    {
        state.Reserve += state.PrincipalCash;
        state.PrincipalCash = 0;
    }
}
