namespace Cdo.Functional.Pricing;

/// <summary>
/// Buffers for what a pool has lost and recovered by each date of one path, as shares of its notional.
/// </summary>
internal readonly record struct AmountsByDate(double[] Loss, double[] Recovered);
