using Cdo.Functional.Market;
using Cdo.Functional.Products;

namespace Cdo.Functional.Losses;

/// <summary>
/// An nth-to-default basket ends once the number of defaults N(t) reaches its rank k. If every name pays the same, its
/// expected loss is that payout x Prob(N(t) >= k). Otherwise it matters which name is the kth: see
/// <see cref="BasketClaims"/>.
/// </summary>
internal static class BasketLosses
{
    /// <summary>The indicator that at least <paramref name="rank"/> names have defaulted.</summary>
    public static Layer AtLeastDefaults(int rank) => new(Lower: rank - 1, Upper: rank, Scale: 1);

    public static Fin<ExpectedLosses[]> Compute(
        LossModel lossModel,
        IReadOnlyList<NthToDefault> baskets,
        Timeline timeline,
        Conventions conventions,
        Discretisation discretisation,
        Call call
    )
    {
        var times = timeline.EndTimes();
        int[] ranks = [.. baskets.Select(basket => CountDefaultsToGo(basket, lossModel.Pool))];
        var integral = LossIntegral.Create(
            lossModel,
            Quantity.Defaults,
            Array.ConvertAll(ranks, AtLeastDefaults),
            discretisation,
            timeline.Maturity,
            IntegralPurpose.Layers,
            call.Meter
        );
        if (integral.ExpectByDate(times, call).Failed(out var probabilitiesOfEnding, out var error))
            return error;

        // Every name is taken to pay the middle of the payouts. Only what each pays beyond that is integrated over
        // time.
        var payouts = BasketPayouts.Create(lossModel.Pool, call.Meter);
        var middlePayout = (payouts.ByRow.Min() + payouts.ByRow.Max()) / 2;
        Estimate[][]? excessPaid = null;
        if (!payouts.AreEqual)
        {
            var excessByRow = Array.ConvertAll(payouts.ByRow, payout => payout - middlePayout);
            var claims = Array.ConvertAll(ranks, rank => new BasketClaim(rank, excessByRow));
            var paid = BasketClaims.ExpectPaid(lossModel, claims, times, discretisation, call);
            if (paid.Failed(out excessPaid, out error))
                return error;
        }

        ExpectedLosses DescribeBasket(Estimate[] hasEnded, int basket)
        {
            var lossByDate = new Estimate[times.Length];
            for (var date = 0; date < times.Length; date++)
                lossByDate[date] = (middlePayout * hasEnded[date]) + (excessPaid?[date][basket] ?? default);
            return new ExpectedLosses(timeline, conventions, lossByDate, hasEnded, integral.Approximation);
        }

        return probabilitiesOfEnding.Select(DescribeBasket).ToArray();
    }

    /// <summary>
    /// Each payout that a basket can make by a horizon, ascending, with its probability. A random recovery counts at
    /// its mean.
    /// </summary>
    public static Fin<WeightedLoss[]> PayoutDistribution(
        LossModel lossModel,
        NthToDefault basket,
        double years,
        Discretisation discretisation,
        Call call
    )
    {
        var rank = CountDefaultsToGo(basket, lossModel.Pool);
        var payouts = BasketPayouts.Create(lossModel.Pool, call.Meter);
        if (payouts.AreEqual)
        {
            return LossIntegral
                .ExpectLayer(lossModel, Quantity.Defaults, AtLeastDefaults(rank), discretisation, years, call)
                .Map(probability => new[] { new WeightedLoss(payouts.ByRow[0], probability) });
        }

        // The probability of a payout is the expectation of a claim that pays 1 on the rows that would make it.
        BasketClaim IndicatePayout(double payout) =>
            new(rank, Array.ConvertAll(payouts.ByRow, payoutOfRow => payoutOfRow == payout ? 1.0 : 0));

        double[] distinctPayouts = [.. payouts.ByRow.Distinct().Order()];
        var tableSize = WorkCost.BasketPayoutTable(distinctPayouts.Length, payouts.ByRow.Length);
        call.Meter.SpendOnTable(tableSize, "a basket's payouts by name");
        var claims = Array.ConvertAll(distinctPayouts, IndicatePayout);
        return from paidByDate in BasketClaims.ExpectPaid(lossModel, claims, [years], discretisation, call)
            let probabilities = paidByDate[0]
            select distinctPayouts.Select((payout, i) => new WeightedLoss(payout, probabilities[i].Value)).ToArray();
    }

    private static int CountDefaultsToGo(NthToDefault basket, Pool pool) => basket.Rank - pool.Past.Defaults;
}
