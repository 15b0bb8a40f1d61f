using Cdo.Functional.Losses;
using Cdo.Functional.Pricing;
using Cdo.Functional.Products;

namespace Cdo.Functional.Risk;

/// <summary>
/// The pool's loss distribution at one horizon, from which the tails of the pool and of its swaps follow.
/// </summary>
internal sealed record TailAtHorizon(
    PricingContext Context,
    double Years,
    double Confidence,
    RefinedDistributions Refined
)
{
    /// <summary>A strike this near the largest loss can be reached.</summary>
    private const double SameStrike = 1e-12;

    /// <summary>The error aimed at in the probability of any loss.</summary>
    private const double ProbabilityTarget = 1e-8;

    private LossDistribution Distribution => Refined.ByDate[0];

    private Pool Pool => Context.Pool;

    public static Fin<TailAtHorizon> Compute(PricingContext context, double years, double confidence, Call call) =>
        from refined in LossDistributions.ComputeRefined(
            context.LossModel,
            Quantity.Loss,
            [years],
            context.Accuracy,
            call
        )
        select new TailAtHorizon(context, years, confidence, refined);

    /// <summary>A basket needs no loss distribution. It is wiped out when it pays, whatever the amount.</summary>
    public static Fin<Tail> MeasureBasket(
        PricingContext context,
        NthToDefault basket,
        double years,
        double confidence,
        Call call
    ) =>
        from payouts in BasketLosses.PayoutDistribution(
            context.LossModel,
            basket,
            years,
            Discretisation.For(context.Accuracy),
            call
        )
        let ended = Math.Min(1, payouts.Sum(payout => payout.Probability))
        select Tail.FromOutcomes([new WeightedLoss(0, 1 - ended), .. payouts], confidence) with
        {
            ProbabilityOfWipeOut = ended,
        };

    public Fin<Tail> MeasurePool(Call call) => MeasureLayer(new Layer(0, Pool.Outstanding, 1 / Pool.Outstanding), call);

    public Fin<Tail> MeasureTranche(Tranche tranche, Call call) =>
        MeasureLayer(TrancheLayers.Create(tranche, Pool.Past, Context.Conventions).Loss, call);

    /// <summary>For each row of the portfolio, one name's part of the pool's expected shortfall.</summary>
    public Fin<double[]> AllocateShortfall(Tail poolTail, Call call)
    {
        var valueAtRisk = poolTail.ValueAtRisk * Pool.Outstanding;
        var inTail = TailShares.Compute(
            Context.LossModel,
            Years,
            Distribution,
            Refined.Discretisation,
            valueAtRisk,
            Confidence,
            call
        );
        if (inTail.Failed(out var losses, out var error))
            return error;

        // On an exact lattice they already add up. On another, scaling removes the little that two approximations
        // differ by.
        var total = losses.Select((loss, row) => loss * Pool.Rows[row].Count).Sum();
        return Array.ConvertAll(Pool.PoolRowOf, row =>
            row < 0 || total <= 0 ? 0 : losses[row] * poolTail.ExpectedShortfall / total
        );
    }

    private Fin<Tail> MeasureLayer(Layer layer, Call call)
    {
        call.Meter.Spend(WorkCost.TailOfDistribution(Distribution.Probabilities.Count));
        var tail = Tail.FromDistribution(Distribution, layer, Confidence);
        if (Distribution.Approximation == Approximation.None || layer.Scale == 0)
            return tail;

        return from aboveAttachment in ProbabilityAbove(layer.Lower, call)
            from wipeOut in ProbabilityOfWipeOut(layer, tail.ProbabilityOfWipeOut, call)
            let anyLoss = Math.Min(1, aboveAttachment)
            select tail with
            {
                ProbabilityOfLoss = anyLoss,
                ProbabilityOfWipeOut = Math.Min(wipeOut, anyLoss),
            };
    }

    /// <summary>
    /// Nothing lies above the whole pool, so there the lattice's own count of total losses is the least it can be.
    /// </summary>
    private Fin<double> ProbabilityOfWipeOut(Layer layer, double onLattice, Call call)
    {
        if (layer.Upper > Exposure.Create(Pool, Quantity.Loss, call.Meter).Largest + SameStrike)
            return 0;

        var least = layer.Upper < 1 ? 0 : onLattice;
        return ProbabilityAbove(layer.Upper, call).Map(probability => Math.Max(probability, least));
    }

    /// <summary>
    /// A point of an inexact lattice stands for a unit's width of losses, so a strike takes its share of the nearest
    /// points. Point zero stands for small losses as well as for none, so it cannot tell them apart.
    /// </summary>
    private Fin<double> ProbabilityAbove(double strike, Call call)
    {
        var unit = Distribution.Unit;
        if (strike < unit / 2)
            return ProbabilityOfAnyLoss(call);

        return Distribution.Expect(new Layer(strike - (unit / 2), strike + (unit / 2), 1 / unit));
    }

    private Fin<double> ProbabilityOfAnyLoss(Call call)
    {
        // An infinitely granular pool loses something unless nothing in it can.
        if (Context.Method is LargePool)
            return Distribution.Mean > Pool.Past.Loss ? 1 : 0;

        var anyLoser = BasketLosses.AtLeastDefaults(1);
        return LossIntegral.ExpectLayer(
            Context.LossModel,
            Quantity.Losers,
            anyLoser,
            Discretisation.For(ProbabilityTarget),
            Years,
            call
        );
    }
}
