namespace Cdo.Functional.Market;

/// <summary>The market quote of the index on a whole portfolio.</summary>
/// <param name="Quote">One spread, or spreads or upfronts by tenor.</param>
public sealed record IndexQuote(QuotedCredit Quote) : IValidated
{
    /// <summary>
    /// The index's fixed coupon. With it, spreads are quoted spreads: each converts to an upfront on a flat curve,
    /// as the market does. Without it they are par spreads.
    /// </summary>
    public double? RunningBp { get; init; }

    /// <summary>The recovery assumed in that conversion.</summary>
    public double Recovery { get; init; } = 0.4;

    void IValidated.Validate(Check check)
    {
        if (check.Present("", Quote, "a quote: spreadBp, spreads or upfronts"))
            Quote.Validate(check);
        check.Within("runningBp", RunningBp, Limits.SpreadBp);
        check.Within("recovery", Recovery, Interval.Below(0, 1));
    }
}
