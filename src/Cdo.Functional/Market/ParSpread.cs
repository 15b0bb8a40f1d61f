namespace Cdo.Functional.Market;

/// <summary>
/// The par spread of a CDS on the deal's own schedule and conventions. It stands for the flat hazard that gives it.
/// </summary>
/// <param name="SpreadBp">In basis points a year.</param>
public sealed record ParSpread(double SpreadBp) : QuotedCredit
{
    internal override void Validate(Check check) => check.Within("spreadBp", SpreadBp, Limits.SpreadBp);

    internal override CdsTerms[] QuotedTerms() => [new CdsTerms("spreadBp", Tenor: null, SpreadBp, Upfront: 0)];
}
