using Cdo.Functional.Market;
using Cdo.Functional.Products;

namespace Cdo.Functional.Losses;

/// <summary>
/// A tranche as two layers of what is still to come: losses eat it from below (Cao et al. 2007, eq. 3), and recovered
/// amounts retire it from above. Both are scaled to what past defaults have left of it, a share of the pool.
/// </summary>
internal readonly record struct TrancheLayers(Layer Loss, Layer Recovered, double Outstanding)
{
    public static TrancheLayers Create(Tranche tranche, PastDefaults past, Conventions conventions)
    {
        var top = conventions.RecoveryWriteDown ? Math.Min(tranche.Detach, 1 - past.Recovered) : tranche.Detach;
        var outstanding = top - Math.Max(tranche.Attach, past.Loss) is > 1e-13 and var left ? left : 0;
        Layer After(double lower, double upper, double realised) =>
            new(Math.Max(0, lower - realised), Math.Max(0, upper - realised), outstanding > 0 ? 1 / outstanding : 0);
        return new(
            After(tranche.Attach, tranche.Detach, past.Loss),
            After(1 - tranche.Detach, 1 - tranche.Attach, past.Recovered),
            outstanding
        );
    }
}
