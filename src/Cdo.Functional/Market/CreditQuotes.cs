namespace Cdo.Functional.Market;

/// <summary>What a CDS costs: an upfront and a running premium. Its tenor is that of the deal if it has none.</summary>
internal readonly record struct CdsTerms(string Path, Tenor? Tenor, double RunningBp, double Upfront);

/// <summary>Credit given by the prices of CDS, from which a curve is bootstrapped.</summary>
public abstract record QuotedCredit : Credit
{
    /// <summary>The quotes, shortest first.</summary>
    internal abstract CdsTerms[] QuotedTerms();
}

/// <summary>The par spread of a CDS on the deal's own schedule and conventions. It stands for the flat hazard that gives it.</summary>
/// <param name="SpreadBp">In basis points a year.</param>
public sealed record ParSpread(double SpreadBp) : QuotedCredit
{
    internal override void Validate(Check check) => check.Within("spreadBp", SpreadBp, Limits.SpreadBp);

    internal override CdsTerms[] QuotedTerms() => [new("spreadBp", null, SpreadBp, 0)];
}

/// <summary>The par spread of a CDS of one tenor.</summary>
/// <param name="Tenor">A whole number of quarters, such as "6M" or "5Y".</param>
/// <param name="SpreadBp">In basis points a year.</param>
public sealed record SpreadPoint(string Tenor, double SpreadBp);

/// <summary>Par spreads by tenor, in any order. The hazard is flat between their maturities.</summary>
/// <param name="Spreads">At least one, with distinct tenors.</param>
public sealed record SpreadCurve(ValueArray<SpreadPoint> Spreads) : QuotedCredit
{
    internal override void Validate(Check check)
    {
        if (check.Each("spreads", Spreads, 400, static (point, check) =>
            {
                Tenor.Validate(check, point.Tenor, quarters: true);
                check.Within("spreadBp", point.SpreadBp, Limits.SpreadBp);
            }))
        {
            check.Distinct("spreads", Spreads, "tenor", point => Tenor.ParseValid(point.Tenor));
        }
    }

    internal override CdsTerms[] QuotedTerms() =>
        [
            .. Spreads
                .Select(
                    (point, i) =>
                        new CdsTerms($"spreads[{Text.Show(i)}]", Tenor.ParseValid(point.Tenor), point.SpreadBp, 0)
                )
                .OrderBy(terms => terms.Tenor?.Months),
        ];
}

/// <summary>The clean upfront, as a share of notional, that the buyer pays for a CDS of one tenor with a fixed coupon.</summary>
/// <param name="Tenor">A whole number of quarters, such as "6M" or "5Y".</param>
/// <param name="Upfront">A share of notional. Negative if the buyer receives it.</param>
/// <param name="RunningBp">The coupon, in basis points a year.</param>
public sealed record UpfrontPoint(string Tenor, double Upfront, double RunningBp);

/// <summary>Upfronts by tenor, in any order. The hazard is flat between their maturities.</summary>
/// <param name="Upfronts">At least one, with distinct tenors.</param>
public sealed record UpfrontCurve(ValueArray<UpfrontPoint> Upfronts) : QuotedCredit
{
    internal override void Validate(Check check)
    {
        if (check.Each("upfronts", Upfronts, 400, static (point, check) =>
            {
                Tenor.Validate(check, point.Tenor, quarters: true);
                check.Within("upfront", point.Upfront, Limits.Upfront);
                check.Within("runningBp", point.RunningBp, Limits.SpreadBp);
            }))
        {
            check.Distinct("upfronts", Upfronts, "tenor", point => Tenor.ParseValid(point.Tenor));
        }
    }

    internal override CdsTerms[] QuotedTerms() =>
        [
            .. Upfronts
                .Select(
                    (point, i) =>
                        new CdsTerms(
                            $"upfronts[{Text.Show(i)}]",
                            Tenor.ParseValid(point.Tenor),
                            point.RunningBp,
                            point.Upfront
                        )
                )
                .OrderBy(terms => terms.Tenor?.Months),
        ];
}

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
