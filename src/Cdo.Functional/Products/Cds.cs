namespace Cdo.Functional.Products;

/// <summary>
/// A credit default swap on the portfolio's one name, or on all of them as an index. Its notional defaults to the
/// pool's.
/// </summary>
public sealed record Cds : Swap;
