using System.Runtime.CompilerServices;
using Cdo.Functional.Kernels;
using Cdo.Functional.Losses;
using Cdo.Functional.Market;
using Cdo.Functional.Models;
using Cdo.Functional.Pricing;
using Cdo.Functional.Products;
using Cdo.Functional.Simulation;

namespace Cdo.Functional.Risk;

/// <summary>
/// The conditional estimator of deltas. On each path, a name's own noise is integrated out: its slope at a date is the
/// conditional density of its latent variable at the threshold, times what its default would add to the tranche, given
/// the other names. Every path contributes, where a bump hears only from those on which a default moves.
/// Vector lanes run across dates. It owns buffers, so it serves one thread.
/// </summary>
internal sealed class ConditionalDeltaEstimator
{
    /// <summary>
    /// With less noise of a name's own, the density is a spike and the estimator no better than a bump.
    /// </summary>
    private const double LeastOwnWeight = 0.05;

    /// <summary>Thresholds are taken no nearer than this to a probability of 0 or 1, where they are infinite.</summary>
    private const double LeastProbability = 1e-10;

    private const int NoDefault = int.MaxValue;

    private readonly PricingContext context;
    private readonly Tranche[] tranches;
    private readonly TrancheLayers[] layers;
    private readonly LatentSampler sampler;
    private readonly PathSource source;
    private readonly PathLosses pathLosses;
    private readonly AmountsByDate ofPool;

    /// <summary>The vectors that hold all dates.</summary>
    private readonly int blocks;

    /// <summary>The first name of each surviving row of the portfolio, which stands for the row.</summary>
    private readonly int[] names;

    /// <summary>For each of those, by date: its threshold c, and dc/dH.</summary>
    private readonly double[][] thresholds;
    private readonly double[][] thresholdSlopes;

    /// <summary>
    /// By date: the value of a unit of loss, and for each tranche that of the premium on a unit of notional.
    /// </summary>
    private readonly double[] onLoss;
    private readonly double[][] onNotionalReduction;

    /// <summary>For every name, the period of its default on the last path.</summary>
    private readonly int[] defaultPeriods;

    /// <summary>Over the paths so far, at [(name x blocks + block) x tranches + tranche].</summary>
    private readonly Lanes[] sums;

    private ConditionalDeltaEstimator(
        PricingContext context,
        Tranche[] tranches,
        LatentSampler sampler,
        WorkMeter meter
    )
    {
        this.context = context;
        this.tranches = tranches;
        this.sampler = sampler;
        var times = context.Timeline.EndTimes();
        layers = Array.ConvertAll(tranches, tranche =>
            TrancheLayers.Create(tranche, context.Pool.Past, context.Conventions)
        );
        source = new PathSource(sampler, context.Pool, Settings, meter);
        pathLosses = new PathLosses(source, times, meter);
        ofPool = pathLosses.NewBuffers();
        blocks = pathLosses.PaddedDates / Lane.Width;

        var rowOf = sampler.PortfolioRowOf;
        names = [.. Enumerable.Range(0, rowOf.Length).Where(name => name == 0 || rowOf[name] != rowOf[name - 1])];
        defaultPeriods = new int[rowOf.Length];
        meter.SpendOnTable(WorkCost.ThresholdTable(names.Length, times.Length), "thresholds by name and date");
        thresholds = Array.ConvertAll(names, _ => new double[times.Length]);
        thresholdSlopes = Array.ConvertAll(names, _ => new double[times.Length]);
        FillThresholds(times);

        var weights = context.CreateLegWeights();
        onLoss = weights.OnLoss;
        onNotionalReduction = Array.ConvertAll(tranches, tranche =>
            Array.ConvertAll(weights.OnNotionalReduction, weight => BasisPoints.One * tranche.RunningBp * weight)
        );

        meter.RefuseIfUnaffordable(WorkCost.ConditionalDeltas(Settings.Paths, names.Length, blocks, tranches.Length));
        sums = new Lanes[names.Length * blocks * tranches.Length];
    }

    private MonteCarlo Settings => (MonteCarlo)context.Method;

    /// <summary>
    /// Whether every name has a latent variable with enough noise of its own, and one recovery at any depth.
    /// </summary>
    public static Fin<bool> Suits(PricingContext context, WorkMeter meter)
    {
        if (context.Pool.HasTiers || context.Model is null)
            return false;

        return CreateSampler(context, meter)
            .Map(sampler => sampler.LatentVariables is { LeastNoiseWeight: > LeastOwnWeight });
    }

    /// <summary>For a context that <see cref="Suits"/>. The Jacobian's rows are those of the portfolio.</summary>
    public static Fin<HazardJacobian> Estimate(PricingContext context, Tranche[] tranches, WorkMeter meter) =>
        from sampler in CreateSampler(context, meter)
        select new ConditionalDeltaEstimator(context, tranches, sampler.LatentVariables!, meter).RunPaths(meter);

    private static Fin<DefaultSampler> CreateSampler(PricingContext context, WorkMeter meter) =>
        context.JointLaw.CreateSamplers(context.Pool, context.Timeline.Maturity, meter).Invoke();

    /// <summary>What a layer takes of a further amount, before its scale.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes RiseInLayer(Layer layer, Lanes before, double added) =>
        Lane.Clamp(before + Lane.Broadcast(added), layer.Lower, layer.Upper)
        - Lane.Clamp(before, layer.Lower, layer.Upper);

    /// <summary>dc/dH = dc/dP x the survival probability.</summary>
    private void FillThresholds(double[] times)
    {
        for (var i = 0; i < names.Length; i++)
        {
            var row = sampler.PoolRowOf[names[i]];
            for (var date = 0; date < times.Length; date++)
            {
                var survival = context.Pool.Rows[row].Hazard.Factor(times[date]);
                var (threshold, slope) = sampler.ThresholdAt(
                    row,
                    Math.Clamp(1 - survival, LeastProbability, 1 - LeastProbability)
                );
                thresholds[i][date] = threshold;
                thresholdSlopes[i][date] = slope * survival;
            }
        }
    }

    private HazardJacobian RunPaths(WorkMeter meter)
    {
        var firstPath = Settings.FirstBatch * MonteCarlo.Batch;
        var paths = Settings.Batches * MonteCarlo.Batch;
        for (var path = firstPath; path < firstPath + paths; path++)
        {
            var defaults = source.DrawPath(path);
            pathLosses.Accumulate(defaults, holdsRow: null, ofPool);
            Array.Fill(defaultPeriods, NoDefault);
            foreach (var (name, _, time) in defaults)
                defaultPeriods[name] = pathLosses.PeriodOf(time);
            for (var i = 0; i < names.Length; i++)
                AddName(i);
        }

        return AverageSums(paths, meter);
    }

    private void AddName(int i)
    {
        sampler.Work.Add(WorkCost.ConditionalDeltasOfName(blocks, tranches.Length));
        var name = names[i];
        var amounts = source.AmountsOf(name, sampler.PoolRowOf[name]);
        var recoveriesRetire = context.Conventions.RecoveryWriteDown;
        for (var block = 0; block < blocks; block++)
        {
            // The pool without this name: its amounts are taken out again from the date of its default.
            var firstDate = block * Lane.Width;
            var hasDefaulted = Vector512.GreaterThanOrEqual(
                Lanes.Indices + Lane.Broadcast(firstDate),
                Lane.Broadcast(defaultPeriods[name])
            );
            var lossOfOthers = Lane.Load(ofPool.Loss, firstDate) - (hasDefaulted & Lane.Broadcast(amounts.Loss));
            var recoveredByOthers =
                Lane.Load(ofPool.Recovered, firstDate) - (hasDefaulted & Lane.Broadcast(amounts.Recovered));

            var density = source.Weight * sampler.ConditionalDensity(name, Lane.Load(thresholds[i], firstDate));
            var valueOfLoss = Lane.Load(onLoss, firstDate);
            var byTranche = sums.AsSpan(((i * blocks) + block) * tranches.Length, tranches.Length);
            for (var tranche = 0; tranche < byTranche.Length; tranche++)
            {
                var loss = RiseInLayer(layers[tranche].Loss, lossOfOthers, amounts.Loss);
                var reduction = recoveriesRetire
                    ? loss + RiseInLayer(layers[tranche].Recovered, recoveredByOthers, amounts.Recovered)
                    : loss;
                var premiumSaved = reduction * Lane.Load(onNotionalReduction[tranche], firstDate);
                var valueOfDefault = Lane.MultiplyAdd(loss, valueOfLoss, premiumSaved);
                byTranche[tranche] = Lane.MultiplyAdd(density, valueOfDefault, byTranche[tranche]);
            }
        }
    }

    private HazardJacobian AverageSums(long paths, WorkMeter meter)
    {
        var times = context.Timeline.EndTimes();
        var table = HazardJacobian.AllocateTable(times.Length, context.Pool.PoolRowOf.Length, tranches.Length, meter);
        var notionals = Array.ConvertAll(tranches, tranche => context.OutstandingNotional(tranche, meter));
        for (var i = 0; i < names.Length; i++)
        {
            var row = sampler.PortfolioRowOf[names[i]];
            for (var date = 0; date < times.Length; date++)
            {
                var (block, lane) = Math.DivRem(date, Lane.Width);
                for (var tranche = 0; tranche < tranches.Length; tranche++)
                {
                    var sum = sums[(((i * blocks) + block) * tranches.Length) + tranche][lane];
                    var perUnit = sum * thresholdSlopes[i][date] * layers[tranche].Loss.Scale;
                    table[date][(row * tranches.Length) + tranche] = perUnit * notionals[tranche] / paths;
                }
            }
        }

        return new HazardJacobian(times, tranches.Length, table);
    }
}
