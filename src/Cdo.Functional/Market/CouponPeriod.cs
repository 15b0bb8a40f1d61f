namespace Cdo.Functional.Market;

/// <summary>One premium period.</summary>
/// <param name="Start">The first day that accrues.</param>
/// <param name="End">The day after the last that accrues.</param>
/// <param name="Payment">When the premium is paid.</param>
/// <param name="YearFraction">The share of a year's premium that is paid.</param>
public sealed record CouponPeriod(DateOnly Start, DateOnly End, DateOnly Payment, double YearFraction);
