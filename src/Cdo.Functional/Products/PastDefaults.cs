namespace Cdo.Functional.Products;

/// <summary>The defaults that have already happened. The amounts are shares of the pool's original notional.</summary>
internal readonly record struct PastDefaults(int Defaults, double Loss, double Recovered);
