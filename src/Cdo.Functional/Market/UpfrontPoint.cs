namespace Cdo.Functional.Market;

/// <summary>
/// The clean upfront, as a share of notional, that the buyer pays for a CDS of one tenor with a fixed coupon.
/// </summary>
/// <param name="Tenor">A whole number of quarters, such as "6M" or "5Y".</param>
/// <param name="Upfront">A share of notional. Negative if the buyer receives it.</param>
/// <param name="RunningBp">The coupon, in basis points a year.</param>
public sealed record UpfrontPoint(string Tenor, double Upfront, double RunningBp);
