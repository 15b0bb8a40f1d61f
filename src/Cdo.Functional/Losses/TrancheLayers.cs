using Cdo.Functional.Market;
using Cdo.Functional.Products;

namespace Cdo.Functional.Losses;

/// <summary>A tranche as two layers of what is still to come. Each pays a share of the tranche outstanding.</summary>
/// <param name="Loss">Losses write the tranche off from below: Cao et al. (2007), eq. 3.</param>
/// <param name="Recovered">Recovered amounts retire it from above, between 1 - detach and 1 - attach.</param>
/// <param name="Outstanding">What past defaults have left of the tranche, as a share of the pool.</param>
internal readonly record struct TrancheLayers(Layer Loss, Layer Recovered, double Outstanding)
{
    /// <summary>What is left of a tranche must pass this, to be more than the rounding of past losses.</summary>
    private const double Rounding = 1e-13;

    public static TrancheLayers Create(Tranche tranche, PastDefaults past, Conventions conventions)
    {
        var bottom = Math.Max(tranche.Attach, past.Loss);
        var top = conventions.RecoveryWriteDown ? Math.Min(tranche.Detach, 1 - past.Recovered) : tranche.Detach;
        var outstanding = top - bottom > Rounding ? top - bottom : 0;
        var scale = outstanding > 0 ? 1 / outstanding : 0;

        var loss = LowerBy(past.Loss, new Layer(tranche.Attach, tranche.Detach, scale));
        var recovered = LowerBy(past.Recovered, new Layer(1 - tranche.Detach, 1 - tranche.Attach, scale));
        return new TrancheLayers(loss, recovered, outstanding);
    }

    /// <summary>A layer of the whole amount, as a layer of what comes after the part already realised.</summary>
    private static Layer LowerBy(double realised, Layer layer) =>
        new(Math.Max(0, layer.Lower - realised), Math.Max(0, layer.Upper - realised), layer.Scale);
}
