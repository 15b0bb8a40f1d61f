namespace Cdo.Functional.Market;

/// <summary>The value on the valuation date of one unit paid on a date.</summary>
/// <param name="Date">The day of payment.</param>
/// <param name="Value">Above 0, and above 1 if rates are negative.</param>
public sealed record DiscountFactor(DateOnly Date, double Value);
