namespace Cdo.Functional.Products;

/// <summary>The defaults that have already happened.</summary>
/// <param name="Defaults">The number of names.</param>
/// <param name="Loss">What they lost, as a share of the pool's original notional.</param>
/// <param name="Recovered">What they recovered, as a share of the same.</param>
internal readonly record struct PastDefaults(int Defaults, double Loss, double Recovered)
{
    /// <summary>These and further names, each of which was a share <paramref name="size"/> of the pool.</summary>
    public PastDefaults AddDefaults(int names, double size, double recovery)
    {
        var share = names * size;
        return new PastDefaults(Defaults + names, Loss + (share * (1 - recovery)), Recovered + (share * recovery));
    }
}
