namespace Cdo.Functional.Cashflows;

/// <summary>Moves the interest that the notes left to the reserve.</summary>
internal sealed record RetainExcessInterest : WaterfallStep
{
    public override void Apply(WaterfallState state)
    {
        state.Reserve += state.InterestCash;
        state.InterestCash = 0;
    }
}
