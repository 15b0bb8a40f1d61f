using Cdo.Functional.Numerics;

namespace Cdo.Properties;

/// <summary>Pools and models that tend to simpler ones.</summary>
public class LimitProperties
{
    private const double BasisPoint = 1e-4;

    [EveryModel(casesEach: 3)]
    public void A_growing_pool_tends_to_the_large_pool(AnyModel sample)
    {
        var deal = sample.Deal.WithAnnualDates(1) with { Conventions = new() { RecoveryWriteDown = false } };

        var limits = deal.WithMethod(new LargePool()).Prices();

        // At 30 times the names, the bound says little of a thin tranche. At 100,000 times it binds on all.
        AssertNearLimits(deal.WithNames(name => name with { Count = name.Count * 30 }), limits);
        AssertNearLimits(deal.WithNames(name => name with { Count = name.Count * 100_000 }), limits);
    }

    [Property(MaxTest = 20)]
    public void Heavy_tailed_models_tend_to_the_Gaussian(GaussianPool sample)
    {
        // The parameters stop short of their limits, so the laws are not quite normal.
        const double DistanceFromLimitBp = 1e-3;
        var correlation = sample.Correlation;
        var deal = sample.Deal.WithNames(name => name with { Sector = name.Notional > 1 ? "large" : "small" });
        Copula[] nearlyGaussian =
        [
            new StudentCopula(correlation, 1e9),
            new DoubleT(correlation, 1e9, 1e9),
            new DoubleT(correlation),
            new Nig(correlation, 1e5, 0),
            new Meixner(correlation, 1e-4, 0),
            new SectorCopula(correlation, correlation),
            new RandomFactorLoading(correlation, correlation, -1),
            new StochasticCorrelation(correlation) { AlternateCorrelation = correlation, AlternateProbability = 0.3 },
            new FactorCopula(correlation, new NormalLaw(), new NormalLaw()),
        ];

        var gaussian = deal.Prices();

        Assert.All(nearlyGaussian, model =>
            Near.Spreads(gaussian, deal.WithModel(model).Prices(), DistanceFromLimitBp)
        );
    }

    /// <summary>
    /// Given the factors, the pool's loss has a standard deviation of at most √(Σ w²) / 2, where w is a name's share of
    /// the pool. A tranche's loss moves by at most that over its width. Over one year, a basis point of error in a
    /// spread is one in expected loss.
    /// </summary>
    private static void AssertNearLimits(Deal deal, ValueArray<SwapPrice> limits)
    {
        var total = Oracle.TotalNotional(deal);
        var sumOfSquares = deal.Portfolio.Names.Sum(name => name.Count * Math.Pow(name.Notional / total, 2));
        var deviation = Math.Sqrt(sumOfSquares) / 2;

        var prices = deal.Prices();

        foreach (var (i, tranche) in deal.Products.Cast<Tranche>().Index())
        {
            var granularity = deviation / (tranche.Detach - tranche.Attach);
            var statedError = BasisPoint * (prices[i].ErrorBp + limits[i].ErrorBp);
            Near.Equal(limits[i].ExpectedLoss, prices[i].ExpectedLoss, granularity + statedError);
        }
    }
}
