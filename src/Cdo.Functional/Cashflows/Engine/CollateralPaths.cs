using System.Runtime.InteropServices;
using Cdo.Functional.Models;
using Cdo.Functional.Simulation;

namespace Cdo.Functional.Cashflows;

/// <summary>
/// Draws the collateral's defaults, and finds the cash that they leave: Duffie and Gârleanu (2001), eqs. 13 and 14. It
/// owns buffers, so it serves one thread, and each result is valid until the next.
/// </summary>
internal sealed class CollateralPaths
{
    private readonly DefaultSampler sampler;
    private readonly PathSource source;
    private readonly ReinvestmentMarket? market;
    private readonly List<AssetDefault> drawnDefaults = [];
    private readonly CollateralCash[] collections;

    private CollateralPaths(CollateralModel model, DefaultSampler sampler, WorkMeter meter)
    {
        this.sampler = sampler;
        Collateral = model.Collateral;
        collections = new CollateralCash[Collateral.Calendar.Periods.Length];

        // Weights would add noise to values that hardly vary, such as a senior note's.
        var unweighted = model.Settings with { ImportanceSampling = false };
        source = new PathSource(sampler, Collateral.Pool, unweighted, meter);

        // Validation allows reinvestment only under a model that has intensities.
        market = model.Reinvests ? new ReinvestmentMarket(Collateral, sampler.Intensities!, source) : null;
    }

    public Collateral Collateral { get; }

    /// <summary>Counts the work of this thread's paths.</summary>
    public WorkBatch Work => sampler.Work;

    /// <summary>
    /// By period, the bonds that the reserve can buy. <see cref="CollectCash"/> renews them in place.
    /// </summary>
    public ReinvestmentBond[] BondsOnOffer => market?.Bonds ?? [];

    public static Fin<CollateralPaths> Create(CollateralModel model, WorkMeter meter) =>
        model.CreateSampler().Map(sampler => new CollateralPaths(model, sampler, meter));

    public ReadOnlySpan<AssetDefault> DrawDefaults(long path)
    {
        drawnDefaults.Clear();
        foreach (var (name, poolRow, time) in source.DrawPath(path))
        {
            var recovery = source.AmountsOf(name, poolRow).Recovered / Collateral.Pool.Rows[poolRow].Size;
            drawnDefaults.Add(new AssetDefault(sampler.PortfolioRowOf[name], time, recovery));
        }

        return CollectionsMarshal.AsSpan(drawnDefaults);
    }

    /// <summary>Each period's cash under these defaults. It also prices the new bonds of the path last drawn.</summary>
    public ReadOnlySpan<CollateralCash> CollectCash(ReadOnlySpan<AssetDefault> defaults)
    {
        var promised = Collateral.Promised;
        for (var k = 0; k < collections.Length; k++)
            collections[k] = new CollateralCash(promised[k]);
        foreach (var assetDefault in defaults)
            ApplyDefault(assetDefault);
        foreach (ref var cash in collections.AsSpan())
            cash.FloorAtZero();

        market?.OfferBonds();
        return collections;
    }

    /// <summary>From the period of its default, an asset pays nothing but its recovery.</summary>
    private void ApplyDefault(AssetDefault assetDefault)
    {
        var period = Collateral.Calendar.FindPeriod(assetDefault.Time);
        if (period == collections.Length)
            return;

        var remaining = collections.AsSpan(period);
        var missed = Collateral.PromisedByRow[assetDefault.Row].AsSpan(period);
        Work.Add(WorkCost.RemoveDefaultedAsset(remaining.Length));
        for (var k = 0; k < remaining.Length; k++)
            remaining[k].Remove(missed[k]);

        var growth = Collateral.Calendar.GrowToPayment(assetDefault.Time, period);
        remaining[0].AddDefault(missed[0].OpeningBalance, assetDefault.Recovery, growth);
    }
}
