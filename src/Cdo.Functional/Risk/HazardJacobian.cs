using Cdo.Functional.Kernels;
using Cdo.Functional.Losses;
using Cdo.Functional.Models;
using Cdo.Functional.Numerics;
using Cdo.Functional.Pricing;
using Cdo.Functional.Products;

namespace Cdo.Functional.Risk;

/// <summary>
/// How the value of each swap moves with the integrated hazard of one name of each row at each date, from the adjoint:
/// Cao et al. (2007), eqs. 20-22. Every hazard and spread sensitivity is a weighted sum of its rungs.
/// </summary>
internal sealed class HazardJacobian
{
    private readonly int rows;
    private readonly int swaps;

    /// <summary>By date: [row x swaps + swap].</summary>
    private readonly double[][] onHazard;
    private readonly double[][]? onLoading;

    /// <param name="pricer">The market, on the swaps' schedule.</param>
    /// <param name="model">Their model.</param>
    /// <param name="of">Tranches, or baskets whose names all pay the same.</param>
    /// <param name="withLoadings">Whether to find the slopes in Gaussian loadings too.</param>
    public HazardJacobian(PricingContext pricer, Model model, Swap[] of, bool withLoadings)
    {
        (rows, swaps, Times) = (pricer.Pool.Rows.Length, of.Length, pricer.Timeline.EndTimes());
        onHazard = ByDate(rows, pricer.Pool.Meter);
        onLoading = withLoadings ? ByDate(rows, pricer.Pool.Meter) : null;

        var (recipe, weights) = (RecipeOf(pricer, model, of, Effort(pricer)), pricer.LegWeights());
        var outstanding = Array.ConvertAll(of, pricer.Outstanding);
        var onIngredient = ByDate(recipe.Inputs.Count, pricer.Pool.Meter);
        for (var s = 0; s < swaps; s++)
        {
            for (var k = 0; k < Times.Length; k++)
            {
                foreach (var (input, slope) in recipe.ExpectedLoss[s][k].Terms.AsSpan())
                    onIngredient[k][(input * swaps) + s] += outstanding[s] * weights.OnLoss[k] * slope;
                foreach (var (input, slope) in recipe.NotionalReduction[s][k].Terms.AsSpan())
                    onIngredient[k][(input * swaps) + s] +=
                        outstanding[s] * 1e-4 * of[s].RunningBp * weights.OnNotionalReduction[k] * slope;
            }
        }

        Fill(pricer, recipe.Inputs, onIngredient);
    }

    /// <summary>For values that move with some ingredients at one time: [ingredient x swaps + swap].</summary>
    public HazardJacobian(PricingContext pricer, double years, LayerInput[] ingredients, double[] onIngredient)
    {
        (rows, swaps, Times) = (pricer.Pool.Rows.Length, onIngredient.Length / ingredients.Length, [years]);
        onHazard = ByDate(rows, pricer.Pool.Meter);
        Fill(pricer, ingredients, [onIngredient]);
    }

    /// <summary>By simulation. Its rows are those of the portfolio.</summary>
    public HazardJacobian(PricingContext pricer, JointModel model, Tranche[] of)
    {
        (rows, swaps, Times) = (pricer.Pool.PoolRowOf.Length, of.Length, pricer.Timeline.EndTimes());
        onHazard = ByDate(rows, pricer.Pool.Meter);
        ConditionalDeltaEstimator.Fill(pricer, model, of, onHazard);
    }

    public double[] Times { get; }

    /// <summary>Adds, at each swap's place, its change in value when one name of a row has its hazard raised by 1 between two times.</summary>
    public void AddAlong(int row, double from, double to, int[] places, Span<double> bySwap)
    {
        for (var k = 0; k < Times.Length; k++)
        {
            var by = Math.Clamp(Times[k], from, to) - from;
            for (var s = 0; s < swaps; s++)
                bySwap[places[s]] += by * onHazard[k][(row * swaps) + s];
        }
    }

    /// <summary>A swap's slope in the loading of one name of a row.</summary>
    public double OnLoading(int row, int swap)
    {
        var sum = 0.0;
        foreach (var date in onLoading!)
            sum += date[(row * swaps) + swap];
        return sum;
    }

    /// <summary>A hedge needs fewer digits than a price, so a little more may be left in the tails.</summary>
    private static Discretisation Effort(PricingContext pricer) =>
        Discretisation.For(pricer.Accuracy) is var priced
            ? priced with
            {
                Target = 8 * priced.Target,
                Fineness = 2,
            }
            : default;

    private void Fill(PricingContext pricer, IReadOnlyList<LayerInput> ingredients, double[][] onIngredient)
    {
        var used = ingredients
            .Index()
            .Where(item => onIngredient.Any(date => date.AsSpan(item.Index * swaps, swaps).ContainsAnyExcept(0.0)));
        foreach (var alike in used.GroupBy(item => (item.Item.LossModel.Copula, item.Item.Quantity)))
        {
            var plan = LossIntegral.Create(
                alike.First().Item.LossModel,
                alike.Key.Quantity,
                [.. alike.Select(item => item.Item.Layer)],
                Effort(pricer),
                Times[^1],
                IntegralPurpose.Slopes,
                pricer.Pool.Meter
            );
            int[] inputs = [.. alike.Select(item => item.Index)];
            pricer.Call.Loop(
                Times.Length,
                () => new Worker(this, plan, inputs),
                (worker, k) => worker.Add(k, onIngredient[k])
            );
        }
    }

    private double[][] ByDate(int inputs, WorkMeter meter)
    {
        meter.SpendOnTable((double)inputs * swaps * Times.Length, "deltas by name, product and date");
        return Array.ConvertAll(Times, _ => new double[inputs * swaps]);
    }

    private static LossLinearisation RecipeOf(
        PricingContext pricer,
        Model model,
        Swap[] swaps,
        Discretisation resolution
    )
    {
        var problem = pricer.LossModel(model);
        if (model is BaseCorrelation curve)
            return BaseLosses
                .Linearise(
                    problem,
                    curve,
                    [.. swaps.Cast<Tranche>()],
                    pricer.Timeline,
                    pricer.Conventions,
                    resolution,
                    pricer.Call
                )
                .OrAbort();

        List<LayerInput> ingredients = [];
        Dual Use(Quantity quantity, Layer layer)
        {
            ingredients.Add(new(problem, quantity, layer));
            return new(0, [(ingredients.Count - 1, 1)]);
        }

        (Dual Lost, Dual Gone) Of(Swap swap)
        {
            if (swap is NthToDefault basket)
                return
                    Use(Quantity.Defaults, BasketLosses.AtLeastDefaults(basket.Rank - pricer.Pool.Past.Defaults))
                        is var ended
                    ? (BasketPayouts.Create(pricer.Pool, pricer.Pool.Meter).ByRow[0] * ended, ended)
                    : default;
            var layers = TrancheLayers.Create((Tranche)swap, pricer.Pool.Past, pricer.Conventions);
            var lost = Use(Quantity.Loss, layers.Loss);
            return (
                lost,
                pricer.Conventions.RecoveryWriteDown ? lost + Use(Quantity.Recovered, layers.Recovered) : lost
            );
        }

        var (parts, dates) = (Array.ConvertAll(swaps, Of), pricer.Timeline.Periods.Count);
        return new(
            ingredients,
            Array.ConvertAll(parts, part => Enumerable.Repeat(part.Lost, dates).ToArray()),
            Array.ConvertAll(parts, part => Enumerable.Repeat(part.Gone, dates).ToArray())
        );
    }

    private sealed class Worker(HazardJacobian ladder, LossIntegral plan, int[] inputs) : IDisposable
    {
        private readonly SlopeIntegrator integrator = SlopeIntegrator
            .Create(plan, ladder.onLoading is not null, plan.LossModel.Pool.Meter)
            .OrAbort();
        private readonly double[] slopes = new double[inputs.Length * ladder.rows];
        private readonly double[] moments = new double[inputs.Length * ladder.rows];
        private readonly double[] own = new double[ladder.rows];
        private readonly double[] centres = new double[ladder.rows];
        private readonly double[] factors = new double[ladder.rows];

        public void Dispose() => integrator.Dispose();

        public void Add(int date, double[] onIngredient)
        {
            var pool = plan.LossModel.Pool;
            integrator.IntegrateSlopes(ladder.Times[date], slopes).OrAbort();

            // dP/dH is the survival probability, times the depth of a tier.
            pool.DefaultProbabilities(ladder.Times[date], own, pool.Meter);
            for (var i = 0; i < own.Length; i++)
                factors[i] = (pool.Rows[i].Depth - own[i]) * integrator.FactorModel.DistortionSlope(own[i], i);
            Spread(slopes, onIngredient, ladder.onHazard[date]);
            if (ladder.onLoading is null)
                return;

            // With threshold c, dp/da = dp/dP x phi(c) (a c - M) / (1 - a^2), and M has mean a c under dp/dP.
            var common = Math.Sqrt(((Gaussian)plan.LossModel.Copula).Correlation);
            NormalKernel.Quantile(integrator.Marginals, centres);
            for (var i = 0; i < own.Length; i += Lane.Width)
                Lane.Store(NormalKernel.Density(Lane.Load(centres, i)), factors, i);
            for (var i = 0; i < own.Length; i++)
            {
                var loading = pool.Rows[i].Loading ?? common;
                (factors[i], centres[i]) = (factors[i] / (1 - (loading * loading)), loading * centres[i]);
            }

            integrator.GatherFactorMoments(moments, centres);
            for (var layer = 0; layer < inputs.Length; layer++)
            {
                for (int i = 0, at = layer * own.Length; i < own.Length; i++, at++)
                    moments[at] = (centres[i] * slopes[at]) - moments[at];
            }

            Spread(moments, onIngredient, ladder.onLoading[date]);
        }

        /// <summary>From layers to swaps. A tier's slope belongs to the name in the row that leads it.</summary>
        private void Spread(double[] byLayer, double[] onIngredient, double[] bySwap)
        {
            var rows = plan.LossModel.Pool.Rows;
            for (var layer = 0; layer < inputs.Length; layer++)
            {
                plan.LossModel.Pool.Meter.Spend((2.0 * ladder.swaps) + (10.0 * rows.Length));
                for (var s = 0; s < ladder.swaps; s++)
                {
                    var weight = onIngredient[(inputs[layer] * ladder.swaps) + s];
                    for (int i = 0, owner = 0; weight != 0 && i < rows.Length; i++)
                    {
                        owner = rows[i].Count > 0 ? i : owner;
                        bySwap[(owner * ladder.swaps) + s] += weight * factors[i] * byLayer[(layer * rows.Length) + i];
                    }
                }
            }
        }
    }
}
