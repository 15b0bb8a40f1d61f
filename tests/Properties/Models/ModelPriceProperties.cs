namespace Cdo.Properties;

/// <summary>What holds of prices under every model.</summary>
public class ModelPriceProperties
{
    /// <summary>The default accuracy of 0.01 bp, as a share of a tranche's notional.</summary>
    private const double TrancheError = 1e-6;

    [EveryModel(casesEach: 10)]
    public void Tranches_add_up_to_the_pool(AnyModel sample)
    {
        // Neighbours share a strike, so their quadrature errors cancel, and the sum is finer than any of its terms.
        const double PoolLossError = 2e-8;
        var firstTwoJoined = new Tranche(0, sample.Tranches[1].Detach);

        // The joint tranche is priced alone, on its own lattice and nodes.
        var parts = sample.Deal.Prices();
        var joint = sample.Deal.WithProducts(firstTwoJoined).Prices()[0];

        var poolLoss = parts.Sum(part => part.ExpectedLoss * part.Notional) / parts.Sum(part => part.Notional);
        Near.Equal(Marginals.ExpectedPoolLoss(sample.Deal, sample.Years), poolLoss, PoolLossError);

        void AssertAddsUp(Func<SwapPrice, double> perUnitNotional)
        {
            var sumOfParts = parts.Take(2).Sum(part => perUnitNotional(part) * part.Notional);
            Near.Equal(perUnitNotional(joint), sumOfParts / joint.Notional, TrancheError);
        }

        AssertAddsUp(price => price.ExpectedLoss);
        AssertAddsUp(price => price.ProtectionLeg);
        AssertAddsUp(price => price.RiskyAnnuity / sample.Years);
    }

    [EveryModel(casesEach: 10)]
    public void Loss_falls_with_seniority(AnyModel sample)
    {
        var prices = sample.Deal.Prices();

        Ordered.NeverRises(prices.Select(price => price.ExpectedLoss), TrancheError);
    }

    [EveryModel(casesEach: 10)]
    public void Errors_are_honest_and_within_the_tolerance(AnyModel sample)
    {
        // A structural model is priced by an approximation, and says so. Its errors are those of the approximation.
        var isApproximate = sample.Model is Structural { Correlation: > 0 };
        WarningCode[] expectedWarnings = isApproximate ? [WarningCode.ApproximateModel] : [];

        var report = sample.Deal.Price().Ok();
        var nearlyExact = sample.Deal.WithTightAccuracy().Prices();

        Assert.Equal(expectedWarnings, report.Warnings.Select(warning => warning.Code));
        Assert.All(report.Swaps, price => Near.AtMost(price.ErrorBp, PromisedError.OnExactLattice(price.ParSpreadBp)));
        Near.Spreads(nearlyExact, report.Swaps);
    }

    [EveryModel(casesEach: 10)]
    public void Fourier_equals_recursion(AnyModel sample)
    {
        var byRecursion = sample.Deal.Prices();
        var byFourier = sample.Deal.WithMethod(new Fourier()).Prices();

        Near.Spreads(byRecursion, byFourier);
    }

    [EveryModel(casesEach: 3)]
    public void Baskets_of_all_ranks_pay_every_loss_once(AnyModel sample)
    {
        // Which name defaults at a rank is integrated over time as well as over the factor.
        const double PayoutError = 2e-7;
        const double Years = 0.6;
        var fourNames = Oracle.Names(sample.Deal).Take(4).Select(name => name with { Count = 1 });
        var deal = sample.Deal.WithPortfolio(fourNames).WithAnnualDates(Years).WithBasketsOfAllRanks();

        var baskets = deal.Prices();

        // A basket's notional is the names' mean, so the pool's loss is the baskets' mean loss.
        var meanLoss = baskets.Average(basket => basket.ExpectedLoss);
        Near.Equal(Marginals.ExpectedPoolLoss(deal, Years), meanLoss, PayoutError);
    }
}
