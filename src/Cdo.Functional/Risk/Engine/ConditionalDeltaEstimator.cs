using Cdo.Functional.Kernels;
using Cdo.Functional.Losses;
using Cdo.Functional.Models;
using Cdo.Functional.Pricing;
using Cdo.Functional.Products;
using Cdo.Functional.Simulation;

namespace Cdo.Functional.Risk;

/// <summary>
/// The conditional estimator of deltas. On each path, a name's own noise is integrated out: its slope at a date is the
/// conditional density of its latent variable at the threshold, times what its default would add to the tranche, given
/// the other names. Every path contributes, where a bump hears only from those on which a default moves.
/// </summary>
internal static class ConditionalDeltaEstimator
{
    /// <summary>With less noise of a name's own, the density is a spike and the estimator no better than a bump.</summary>
    private const double LeastWeight = 0.05;

    public static Fin<bool> Suits(PricingContext context, WorkMeter meter)
    {
        if (context.Pool.HasTiers || context.Model?.JointLaw is not { } model)
            return false;
        return model
            .CreateSamplers(context.Pool, context.Timeline.Maturity, meter)()
            .Map(sampler => sampler.LatentVariables is { LeastWeight: > LeastWeight });
    }

    /// <summary>The Jacobian's rows are those of the portfolio.</summary>
    public static Fin<HazardJacobian> Estimate(PricingContext context, Tranche[] tranches, WorkMeter meter) =>
        Transitional.Catch(() =>
        {
            var times = context.Timeline.EndTimes();
            var table = HazardJacobian.AllocateTable(
                times.Length,
                context.Pool.PoolRowOf.Length,
                tranches.Length,
                meter
            );
            Fill(context, context.JointLaw, tranches, table);
            return new HazardJacobian(times, tranches.Length, table);
        });

    /// <summary>Fills the rungs: by date, [row of the portfolio x tranches + tranche].</summary>
    public static void Fill(PricingContext pricer, JointModel model, Tranche[] tranches, double[][] rungs)
    {
        var (pool, settings, weights, times) = (
            pricer.Pool,
            (MonteCarlo)pricer.Method,
            pricer.CreateLegWeights(),
            pricer.Timeline.EndTimes()
        );
        var sampler = (LatentSampler)model.CreateSamplers(pool, times[^1], pool.Meter)().OrAbort();
        var source = new PathSource(sampler, pool, settings);
        var payoff = new SwapPayoff(pricer, source, [], []);
        var layers = Array.ConvertAll(tranches, tranche =>
            TrancheLayers.Create(tranche, pool.Past, pricer.Conventions)
        );

        // One name stands for each row.
        int[] names =
        [
            .. Enumerable
                .Range(0, sampler.PortfolioRowOf.Length)
                .Where(name => name == 0 || sampler.PortfolioRowOf[name] != sampler.PortfolioRowOf[name - 1]),
        ];
        pool.Meter.SpendOnTable(10.0 * names.Length * times.Length, "thresholds by name and date");
        var thresholds = Array.ConvertAll(names, name =>
            Array.ConvertAll(times, time =>
                pool.Rows[sampler.PoolRowOf[name]].Hazard.Factor(time) is var survival
                && sampler.Threshold(sampler.PoolRowOf[name], Math.Clamp(1 - survival, 1e-10, 1 - 1e-10))
                    is var (value, slope)
                    ? (Value: value, Slope: slope * survival)
                    : default
            )
        );
        double[][] levels = Array.ConvertAll(thresholds, row => Array.ConvertAll(row, threshold => threshold.Value));
        double[][] onGone = Array.ConvertAll(tranches, tranche =>
            Array.ConvertAll(weights.OnNotionalReduction, weight => 1e-4 * tranche.RunningBp * weight)
        );
        var (blocks, period) = (payoff.Loss.Length / Lane.Width, new int[sampler.PortfolioRowOf.Length]);
        pool.Meter.RefuseIfUnaffordable(settings.Paths * 5.0 * names.Length * blocks * (4 + tranches.Length));
        var sums = new Lanes[names.Length * blocks * tranches.Length];
        for (
            var path = settings.FirstBatch * MonteCarlo.Batch;
            path < (settings.FirstBatch + settings.Batches) * MonteCarlo.Batch;
            path++
        )
        {
            var events = source.Draw(path);
            payoff.Accumulate(events, null, payoff.Loss, payoff.Recovered);
            Array.Fill(period, int.MaxValue);
            foreach (var (name, _, time) in events)
                period[name] = payoff.PeriodOf(time);

            for (int i = 0, at = 0; i < names.Length; i++)
            {
                sampler.Work.Add(5 * blocks * tranches.Length);
                var (loss, back) = source.Amounts(names[i], sampler.PoolRowOf[names[i]]);
                for (var k = 0; k < payoff.Loss.Length; k += Lane.Width)
                {
                    var counted = Vector512.GreaterThanOrEqual(
                        Lanes.Indices + Lane.Broadcast(k),
                        Lane.Broadcast(period[names[i]])
                    );
                    Lanes others = Lane.Load(payoff.Loss, k) - (counted & Lane.Broadcast(loss)),
                        recovered = Lane.Load(payoff.Recovered, k) - (counted & Lane.Broadcast(back));
                    Lanes density = source.Weight * sampler.ConditionalDensity(names[i], Lane.Load(levels[i], k)),
                        onLost = Lane.Load(weights.OnLoss, k);
                    for (var s = 0; s < tranches.Length; s++, at++)
                    {
                        var lost = Rise(layers[s].Loss, others, loss);
                        var gone = pricer.Conventions.RecoveryWriteDown
                            ? lost + Rise(layers[s].Recovered, recovered, back)
                            : lost;
                        sums[at] = Lane.MultiplyAdd(
                            density,
                            Lane.MultiplyAdd(lost, onLost, gone * Lane.Load(onGone[s], k)),
                            sums[at]
                        );
                    }
                }
            }
        }

        foreach (
            var (i, k, s) in from i in Enumerable.Range(0, names.Length)
            from k in Enumerable.Range(0, times.Length)
            from s in Enumerable.Range(0, tranches.Length)
            select (i, k, s)
        )
        {
            var sum = sums[(((i * blocks) + (k / Lane.Width)) * tranches.Length) + s][k % Lane.Width];
            rungs[k][(sampler.PortfolioRowOf[names[i]] * tranches.Length) + s] =
                sum
                * thresholds[i][k].Slope
                * layers[s].Loss.Scale
                * pricer.OutstandingNotional(tranches[s], pool.Meter)
                / (settings.Batches * MonteCarlo.Batch);
        }
    }

    private static Lanes Rise(Layer layer, Lanes from, double by) =>
        Lane.Clamp(from + Lane.Broadcast(by), layer.Lower, layer.Upper) - Lane.Clamp(from, layer.Lower, layer.Upper);
}
