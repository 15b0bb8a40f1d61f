namespace Cdo.Properties;

/// <summary>Small Gaussian pools against the oracle, which lists every set of defaults.</summary>
public class EnumerationProperties
{
    /// <summary>The oracle's own error in a par spread.</summary>
    private const double OracleErrorBp = 1e-9;

    [Property]
    public void Prices_are_within_their_errors_of_enumeration(SmallPool sample)
    {
        var deal = sample.Deal;
        var expectedBp = Oracle.TrancheSpreadsBp(deal, years => Oracle.EnumerateGaussianDefaults(deal, years));

        // The library has two routes to a spread: by strikes alone, and by whole distributions.
        var prices = deal.Prices();
        var profile = deal.Portfolio.Losses(sample.Model, deal.Schedule).Ok();

        foreach (var (i, tranche) in sample.Tranches.Index())
        {
            var price = prices[i];
            var promisedErrorBp =
                price.Approximation == Approximation.None
                    ? PromisedError.OnExactLattice(expectedBp[i])
                    : PromisedError.OnInexactLattice(expectedBp[i]);
            Near.Equal(expectedBp[i], price.ParSpreadBp, price.ErrorBp + OracleErrorBp);
            Near.AtMost(price.ErrorBp, promisedErrorBp);

            var legs = profile.Legs(tranche, deal.Discount, deal.Conventions).Ok();
            Near.Equal(expectedBp[i], legs.ParSpreadBp, legs.ErrorBp + OracleErrorBp);
        }
    }

    [Property(MaxTest = 25)]
    public void A_basket_pays_the_loss_of_the_name_that_defaults_at_its_rank(SmallPool sample)
    {
        // Both sides integrate over the time of default, on different nodes.
        const double PayoutError = 2e-7;
        var fourNames = sample.Deal.Portfolio.Names.Take(4);
        var deal = sample.Deal.WithPortfolio(fourNames).WithAnnualDates(1).WithBasketsOfAllRanks();
        var expectedByRank = IntegratePayoutsOverOneYear(deal);

        var baskets = deal.Prices();

        Assert.All(expectedByRank.Index(), rank =>
            Near.Equal(rank.Item, baskets[rank.Index].ExpectedLoss, PayoutError)
        );
    }

    [Property]
    public void A_conditional_distribution_equals_enumeration(SmallPool sample, int seed)
    {
        // Both sides multiply and add the same probabilities, in different orders.
        const double Rounding = 1e-14;
        var deal = sample.Deal.WithWholeNotionals();
        var names = Oracle.Names(deal);
        var random = new Random(seed);
        var defaultProbabilities = Array.ConvertAll(names, _ => random.NextDouble());

        var distribution = deal.Portfolio.ConditionalLoss([.. defaultProbabilities]).Ok();

        var expected = new double[distribution.Probabilities.Count];
        foreach (var (set, probability) in Oracle.EnumerateIndependentDefaults(defaultProbabilities).Index())
        {
            var loss = Oracle.ShareOfPool(names, set, Oracle.LossOnDefault);
            var units = (int)Math.Round(loss / distribution.Unit);
            expected[units] += probability;
        }

        Assert.All(expected.Index(), point =>
            Near.Equal(point.Item, distribution.Probabilities[point.Index], Rounding)
        );
    }

    /// <summary>
    /// Each rank's expected payout, first-to-default first. The substitution t = u⁴, dt = 4u³ du smooths the integrand
    /// near t = 0.
    /// </summary>
    private static double[] IntegratePayoutsOverOneYear(Deal deal)
    {
        var payouts = new double[deal.Portfolio.Names.Count];
        foreach (var (u, du) in Oracle.Grid(0, 1, panels: 2))
        {
            var payoutRates = ComputePayoutRates(deal, time: Math.Pow(u, 4));
            for (var rank = 0; rank < payouts.Length; rank++)
                payouts[rank] += payoutRates[rank] * 4 * u * u * u * du;
        }

        return payouts;
    }

    /// <summary>
    /// Given the factor, name i defaults at t with density dp_i/dt, and is then kth if exactly k - 1 others went
    /// before. So the kth basket pays at the rate E[Σ_i payout_i × dp_i/dt × P(k - 1 others by t)], per unit of mean
    /// notional.
    /// </summary>
    private static double[] ComputePayoutRates(Deal deal, double time)
    {
        var names = Oracle.Names(deal);
        var meanNotional = names.Average(name => name.Notional);

        // The density is a central difference.
        var step = 1e-5 * time;
        var justBefore = Oracle.GaussianScenarios(deal, time - step);
        var justAfter = Oracle.GaussianScenarios(deal, time + step);

        var rates = new double[names.Length];
        foreach (var (before, after) in Enumerable.Zip(justBefore, justAfter))
        {
            var atTime = before
                .DefaultProbabilities.Select((p, j) => (p + after.DefaultProbabilities[j]) / 2)
                .ToArray();
            for (var i = 0; i < names.Length; i++)
            {
                var payout = Oracle.LossOnDefault(names[i]) / meanNotional;
                var density = (after.DefaultProbabilities[i] - before.DefaultProbabilities[i]) / (2 * step);
                var setsOfOthers = Oracle.EnumerateIndependentDefaults([.. atTime[..i], .. atTime[(i + 1)..]]);
                foreach (var (others, probability) in setsOfOthers.Index())
                    rates[int.PopCount(others)] += before.Weight * payout * density * probability;
            }
        }

        return rates;
    }
}
