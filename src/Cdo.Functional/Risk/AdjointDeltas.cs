using Cdo.Functional.Losses;
using Cdo.Functional.Market;
using Cdo.Functional.Numerics;
using Cdo.Functional.Pricing;
using Cdo.Functional.Products;

namespace Cdo.Functional.Risk;

/// <summary>
/// All the hazard deltas of some swaps for the cost of a few prices, by the chain rule
/// dV/dH = sum over layers of dV/dE x dE/dP x dP/dH. E is a layer's expected payoff at a date, and P a name's default
/// probability. The legs give dV/dE, and the adjoint of the recursion gives dE/dP for every name at once.
/// </summary>
internal static class AdjointDeltas
{
    /// <summary>A hedge needs fewer digits than a price, so this much more may be left in the tails.</summary>
    private const double HedgeErrorMultiple = 8;

    /// <summary>Slopes are not refined as prices are, so an inexact lattice is laid finer from the start.</summary>
    private const double HedgeFineness = 2;

    /// <param name="context">The market, on the swaps' schedule.</param>
    /// <param name="swaps">Tranches, or baskets whose names all pay the same.</param>
    /// <param name="withLoadings">Whether to find the slopes in Gaussian loadings too.</param>
    /// <param name="call">The call.</param>
    public static Fin<HazardJacobian> Compute(PricingContext context, Swap[] swaps, bool withLoadings, Call call) =>
        from losses in LineariseLosses(context, swaps, call)
        let onLayers = DifferentiateLegs(context, swaps, losses, call.Meter)
        from jacobian in ChainToHazards(context, onLayers, withLoadings, call)
        select jacobian;

    /// <summary>
    /// From dV/dE to dV/dH. Layers of one sum under one copula share a pass of the adjoint at each date.
    /// </summary>
    public static Fin<HazardJacobian> ChainToHazards(
        PricingContext context,
        LayerWeights weights,
        bool withLoadings,
        Call call
    )
    {
        var times = weights.Times;
        double[][] NewTable() =>
            HazardJacobian.AllocateTable(times.Length, context.Pool.Rows.Length, weights.SwapCount, call.Meter);
        var jacobian = new HazardJacobian(times, weights.SwapCount, NewTable())
        {
            OnLoading = withLoadings ? NewTable() : null,
        };

        var passes = Enumerable
            .Range(0, weights.Inputs.Count)
            .Where(weights.MovesAnySwap)
            .GroupBy(input => (weights.Inputs[input].LossModel.Copula, weights.Inputs[input].Quantity));
        foreach (var pass in passes)
        {
            int[] inputs = [.. pass];
            var first = weights.Inputs[inputs[0]];
            var layers = Array.ConvertAll(inputs, input => weights.Inputs[input].Layer);
            var integral = LossIntegral.Create(
                first.LossModel,
                first.Quantity,
                layers,
                ForHedging(context.Accuracy),
                times[^1],
                IntegralPurpose.Slopes,
                call.Meter
            );
            var filled = call.For(
                times.Length,
                () => JacobianFiller.Create(jacobian, integral, weights, inputs, call.Meter),
                (filler, date) => filler.AddDate(date)
            );
            if (filled.Failed(out _, out var error))
                return error;
        }

        return jacobian;
    }

    private static Discretisation ForHedging(Accuracy accuracy)
    {
        var pricing = Discretisation.For(accuracy);
        return pricing with { Target = HedgeErrorMultiple * pricing.Target, Fineness = HedgeFineness };
    }

    /// <summary>
    /// Each swap's expected loss and notional reduction by date, as linear functions of layers' payoffs.
    /// </summary>
    private static Fin<LossLinearisation> LineariseLosses(PricingContext context, Swap[] swaps, Call call)
    {
        if (context.Model?.CorrelationByStrike is not { } curve)
            return LineariseUnderCopula(context, swaps, call.Meter);

        Tranche[] tranches = [.. swaps.Cast<Tranche>()];
        return BaseLosses.Linearise(
            context.LossModel,
            curve,
            tranches,
            context.Timeline,
            context.Conventions,
            ForHedging(context.Accuracy),
            call
        );
    }

    /// <summary>Under one copula, a swap is the same one or two layers at every date.</summary>
    private static LossLinearisation LineariseUnderCopula(PricingContext context, Swap[] swaps, WorkMeter meter)
    {
        var pool = context.Pool;
        List<LayerInput> inputs = [];

        Dual AddInput(Quantity quantity, Layer layer)
        {
            inputs.Add(new LayerInput(context.LossModel, quantity, layer));
            return new Dual(0, [(inputs.Count - 1, 1)]);
        }

        Dual[] AtEveryDate(Dual value) => [.. Enumerable.Repeat(value, context.Timeline.Periods.Count)];

        var loss = new Dual[swaps.Length][];
        var notionalReduction = new Dual[swaps.Length][];
        for (var i = 0; i < swaps.Length; i++)
        {
            if (swaps[i] is NthToDefault basket)
            {
                var ended = AddInput(Quantity.Defaults, BasketLosses.AtLeastDefaults(basket.Rank - pool.Past.Defaults));
                loss[i] = AtEveryDate(BasketPayouts.Create(pool, meter).ByRow[0] * ended);
                notionalReduction[i] = AtEveryDate(ended);
                continue;
            }

            var layers = TrancheLayers.Create((Tranche)swaps[i], pool.Past, context.Conventions);
            var lost = AddInput(Quantity.Loss, layers.Loss);
            loss[i] = AtEveryDate(lost);
            notionalReduction[i] = context.Conventions.RecoveryWriteDown
                ? AtEveryDate(lost + AddInput(Quantity.Recovered, layers.Recovered))
                : loss[i];
        }

        return new LossLinearisation(inputs, loss, notionalReduction);
    }

    /// <summary>dV/dE: a loss earns protection, and a reduction in notional saves the buyer premium.</summary>
    private static LayerWeights DifferentiateLegs(
        PricingContext context,
        Swap[] swaps,
        LossLinearisation losses,
        WorkMeter meter
    )
    {
        var times = context.Timeline.EndTimes();
        var legs = context.CreateLegWeights();
        var byDate = HazardJacobian.AllocateTable(times.Length, losses.Inputs.Count, swaps.Length, meter);
        for (var swap = 0; swap < swaps.Length; swap++)
        {
            var notional = context.OutstandingNotional(swaps[swap], meter);
            var premium = notional * BasisPoints.One * swaps[swap].RunningBp;
            for (var date = 0; date < times.Length; date++)
            {
                foreach (var (input, slope) in losses.ExpectedLoss[swap][date].Terms.AsSpan())
                    byDate[date][(input * swaps.Length) + swap] += notional * legs.OnLoss[date] * slope;
                foreach (var (input, slope) in losses.NotionalReduction[swap][date].Terms.AsSpan())
                    byDate[date][(input * swaps.Length) + swap] += premium * legs.OnNotionalReduction[date] * slope;
            }
        }

        return new LayerWeights(times, losses.Inputs, swaps.Length, byDate);
    }
}
