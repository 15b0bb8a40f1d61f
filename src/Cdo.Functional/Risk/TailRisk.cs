using Cdo.Functional.Losses;
using Cdo.Functional.Products;

namespace Cdo.Functional.Risk;

/// <summary>Tails at the horizons asked for, with one loss distribution for each.</summary>
internal sealed class TailRisk(ResolvedDeal book, double confidence)
{
    private readonly LossModel problem = book.Context.WithoutProgress.LossModel(book.Model);
    private readonly Dictionary<double, (LossDistribution, Discretisation)> laws = [];

    public Tail OfPool(double years) => Of(new Layer(0, problem.Pool.Outstanding, 1 / problem.Pool.Outstanding), years);

    public Tail Of(Swap swap, double years) =>
        swap switch
        {
            Tranche tranche => Of(
                TrancheLayers.Create(tranche, problem.Pool.Past, book.Context.Conventions).Loss,
                years
            ),
            NthToDefault basket => OfBasket(basket, years),
            _ => OfPool(years),
        };

    /// <summary>For each row of the portfolio, one name's part of the pool's shortfall.</summary>
    public double[] Contributions(double years)
    {
        var (pool, tail) = (problem.Pool, OfPool(years));
        var losses = TailShares
            .Compute(
                problem,
                years,
                Law(years).Distribution,
                Law(years).Used,
                tail.ValueAtRisk * pool.Outstanding,
                confidence,
                book.Context.Call.WithoutProgress
            )
            .OrAbort();

        // On an exact lattice they already add up. On another, scaling removes the little that the approximations differ by.
        var total = losses.Select((loss, row) => loss * pool.Rows[row].Count).Sum();
        return Array.ConvertAll(pool.PoolRowOf, row =>
            row < 0 || total <= 0 ? 0 : losses[row] * tail.ExpectedShortfall / total
        );
    }

    /// <summary>A basket is wiped out when it pays, whatever the amount.</summary>
    private Tail OfBasket(NthToDefault basket, double years)
    {
        var payouts = BasketLosses
            .PayoutDistribution(
                problem,
                basket,
                years,
                Discretisation.For(book.Context.Accuracy),
                book.Context.Call.WithoutProgress
            )
            .OrAbort()
            .Select(p => (p.Loss, p.Probability))
            .ToArray();
        var ended = Math.Min(1, payouts.Sum(payout => payout.Probability));
        return Tail.Of([(0, 1 - ended), .. payouts], confidence) with { ProbabilityOfWipeOut = ended };
    }

    private Tail Of(Layer layer, double years)
    {
        var law = Law(years).Distribution;
        problem.Pool.Meter.Spend(20.0 * law.Probabilities.Count);
        var tail = Tail.Of(law, layer, confidence);
        if (law.Approximation == Approximation.None || layer.Scale == 0)
            return tail;

        // A point of an inexact lattice stands for a unit's width of losses, and point zero for small losses as well as none.
        double Passing(double strike) =>
            strike < law.Unit / 2
                ? AnyLoss(years)
                : law.Expect(new Layer(strike - (law.Unit / 2), strike + (law.Unit / 2), 1 / law.Unit));
        var wipeOut =
            layer.Upper > Exposure.Create(problem.Pool, Quantity.Loss, problem.Pool.Meter).Largest + 1e-12
                ? 0
                : Math.Max(Passing(layer.Upper), layer.Upper < 1 ? 0 : tail.ProbabilityOfWipeOut);
        return tail with
        {
            ProbabilityOfLoss = Math.Min(1, Passing(layer.Lower)),
            ProbabilityOfWipeOut = Math.Min(wipeOut, Math.Min(1, Passing(layer.Lower))),
        };
    }

    /// <summary>An infinitely granular pool loses something unless nothing in it can.</summary>
    private double AnyLoss(double years) =>
        problem.Method is LargePool
            ? Law(years).Distribution.Mean > problem.Pool.Past.Loss
                ? 1
                : 0
            : LossIntegral
                .ExpectLayer(
                    problem,
                    Quantity.Losers,
                    BasketLosses.AtLeastDefaults(1),
                    Discretisation.For(1e-8),
                    years,
                    book.Context.Call.WithoutProgress
                )
                .OrAbort();

    private (LossDistribution Distribution, Discretisation Used) Law(double years) =>
        laws.TryGetValue(years, out var known)
            ? known
            : laws[years] = LossDistributions
                .ComputeRefined(
                    problem,
                    Quantity.Loss,
                    [years],
                    book.Context.Accuracy,
                    book.Context.Call.WithoutProgress
                )
                .OrAbort()
                is var (byDate, used)
                ? (byDate[0], used)
                : default;
}
