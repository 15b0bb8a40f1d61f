using Cdo.Functional.Losses;
using Cdo.Functional.Market;
using Cdo.Functional.Products;

namespace Cdo.Functional.Pricing;

/// <summary>
/// A CDO-squared as an ordinary tranche on a pool of inner tranches. What retires them counts as that pool's
/// recoveries.
/// </summary>
/// <param name="Inner">The inner tranches.</param>
/// <param name="Notional">Their total, in money.</param>
/// <param name="Outer">The outer tranche, in shares of that total.</param>
/// <param name="Lost">What past defaults have cost it, as a share of that total.</param>
internal sealed record CdoSquaredLayers(
    CdoSquaredLayers.Holding[] Inner,
    double Notional,
    TrancheLayers Outer,
    double Lost
)
{
    public static CdoSquaredLayers Create(CdoSquared product, Pool pool, Conventions conventions, WorkMeter meter)
    {
        Holding[] inner = [.. product.Inner.Select(tranche => ResolveHolding(tranche, pool, conventions, meter))];
        var notional = inner.Sum(holding => holding.Notional);
        var lost = inner.Sum(holding => holding.Notional * holding.LostShare) / notional;
        var retired =
            inner.Sum(holding => holding.Notional * Math.Max(0, 1 - holding.OutstandingShare - holding.LostShare))
            / notional;

        var outer = TrancheLayers.Create(
            new Tranche(product.Attach, product.Detach),
            new PastDefaults(0, lost, retired),
            conventions
        );
        var lostByOuter = Math.Clamp(lost, product.Attach, product.Detach) - product.Attach;
        return new CdoSquaredLayers(inner, notional, outer, lostByOuter);
    }

    /// <summary>What is left of an inner tranche, as a share of their original total.</summary>
    public double WeightOf(Holding holding) => holding.Notional * holding.OutstandingShare / Notional;

    private static Holding ResolveHolding(InnerTranche tranche, Pool pool, Conventions conventions, WorkMeter meter)
    {
        meter.Spend(WorkCost.ResolveInnerTranche(pool.Obligors.Count, tranche.Names.Count));
        var holdsRow = tranche.MarkRowsHeld(pool.Obligors);
        var names = pool.Obligors.Where((_, row) => holdsRow[row]).ToArray();
        var poolNotional = names.Sum(name => name.Count * name.Notional);

        double SumOverDefaulted(Func<double, double> shareAtRecovery) =>
            names.Sum(name =>
                name is { Defaulted: true, Recovery: FixedRecovery realised }
                    ? name.Count * name.Notional * shareAtRecovery(realised.Rate)
                    : 0
            ) / poolNotional;

        var past = new PastDefaults(
            0,
            Loss: SumOverDefaulted(rate => 1 - rate),
            Recovered: SumOverDefaulted(rate => rate)
        );
        var layers = TrancheLayers.Create(new Tranche(tranche.Attach, tranche.Detach), past, conventions);
        var width = tranche.Detach - tranche.Attach;
        return new Holding(
            holdsRow,
            PoolShare: poolNotional / pool.Notional,
            layers,
            Notional: tranche.Notional ?? (width * poolNotional),
            LostShare: Math.Clamp(past.Loss - tranche.Attach, 0, width) / width,
            OutstandingShare: layers.Outstanding / width
        );
    }

    /// <summary>One inner tranche.</summary>
    /// <param name="HoldsRow">For each row of the portfolio, whether it is in this tranche's pool.</param>
    /// <param name="PoolShare">That pool's share of the portfolio's notional.</param>
    /// <param name="Layers">The tranche, in shares of that pool.</param>
    /// <param name="Notional">How much of it is held, in money, before any defaults.</param>
    /// <param name="LostShare">The share of it that past defaults have cost.</param>
    /// <param name="OutstandingShare">The share that they have left.</param>
    internal sealed record Holding(
        bool[] HoldsRow,
        double PoolShare,
        TrancheLayers Layers,
        double Notional,
        double LostShare,
        double OutstandingShare
    );
}
