namespace Cdo.Functional.Cashflows;

/// <summary>
/// Adds the interest that the notes left to equity's face, where it absorbs later losses. No cash moves.
/// </summary>
internal sealed record WriteUpEquity : WaterfallStep
{
    public override void Apply(WaterfallState state) => state.EquityFace += state.InterestCash;
}
