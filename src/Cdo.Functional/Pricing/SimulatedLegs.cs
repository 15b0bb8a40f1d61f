using Cdo.Functional.Losses;
using Cdo.Functional.Market;
using Cdo.Functional.Models;
using Cdo.Functional.Products;
using Cdo.Functional.Simulation;

namespace Cdo.Functional.Pricing;

/// <summary>The legs of swaps by simulation, all on the same paths: Cao et al. (2007), eq. 17.</summary>
/// <param name="Context">The market, whose method is a simulation.</param>
/// <param name="Swaps">The swaps, in the order of the tally.</param>
/// <param name="Schedules">Those swaps by their schedule.</param>
/// <param name="CreateSampler">Makes a thread's sampler of default times, up to the last maturity.</param>
/// <param name="HasControl">Whether the pool's loss is used as a control variate.</param>
internal sealed record SimulatedLegs(
    PricingContext Context,
    IReadOnlyList<Swap> Swaps,
    ScheduleGroup[] Schedules,
    SamplerFactory CreateSampler,
    bool HasControl
)
{
    private MonteCarlo Settings => (MonteCarlo)Context.Method;

    /// <summary>Runs the paths that the method asks for, and reads the legs off their tally.</summary>
    public static Fin<Legs[]> Compute(PricingContext context, IReadOnlyList<Swap> swaps, Call call) =>
        from simulation in Prepare(context, swaps, call.Meter)
        from tally in simulation.RunAllPaths(call)
        select simulation.ReadLegs(tally, call.Meter);

    /// <summary>The first half of that, for one range of batches.</summary>
    public static Fin<PathTally> TallyRange(
        PricingContext context,
        IReadOnlyList<Swap> swaps,
        long firstBatch,
        long batches,
        Call call
    ) => Prepare(context, swaps, call.Meter).Bind(simulation => simulation.RunRange(firstBatch, batches, call));

    /// <summary>The second half, for a tally that was run elsewhere.</summary>
    public static Fin<Legs[]> FromTally(
        PricingContext context,
        IReadOnlyList<Swap> swaps,
        PathTally tally,
        Call call
    ) => Prepare(context, swaps, call.Meter).Map(simulation => simulation.ReadLegs(tally, call.Meter));

    private static Fin<SimulatedLegs> Prepare(PricingContext context, IReadOnlyList<Swap> swaps, WorkMeter meter)
    {
        var settings = (MonteCarlo)context.Method;
        var schedules = context.GroupBySchedule(swaps, meter);
        settings.RefuseIfUnaffordable(context.Pool, meter);

        var lastMaturity = schedules.Max(schedule => schedule.Context.Timeline.Maturity);
        var createSampler = context.JointLaw.CreateSamplers(context.Pool, lastMaturity, meter);

        // The pool's expected loss is known only if the paths keep the names' default probabilities.
        var controlled = settings.ControlVariate ? createSampler().Map(sampler => sampler.KeepsMarginals) : false;
        return controlled.Map(hasControl => new SimulatedLegs(context, swaps, schedules, createSampler, hasControl));
    }

    private Fin<PathTally> RunAllPaths(Call call)
    {
        double WorstErrorBp(PathTally tally) =>
            ReadLegs(tally, call.Meter).Max(legs => legs.HasParSpread ? legs.ErrorBp : 0);

        return Simulator.RunAll(
            Settings,
            Swaps.Count,
            SwapFigures.Layout,
            () => CreatePayoff(call.Meter),
            WorstErrorBp,
            call
        );
    }

    private Fin<PathTally> RunRange(long firstBatch, long batches, Call call) =>
        Simulator.RunRange(
            Settings.Seed,
            firstBatch,
            batches,
            Swaps.Count,
            SwapFigures.Layout,
            () => CreatePayoff(call.Meter),
            call
        );

    private Fin<IPayoff> CreatePayoff(WorkMeter meter) =>
        from sampler in CreateSampler()
        let source = new PathSource(sampler, Context.Pool, Settings, meter)
        let bySchedule = Array.ConvertAll(Schedules, schedule => new SwapPayoff(schedule, Swaps, source, meter))
        select (IPayoff)new AllSwapsPayoff(source, bySchedule);

    private Legs[] ReadLegs(PathTally tally, WorkMeter meter)
    {
        var legs = new Legs[Swaps.Count];
        foreach (var (onSchedule, places) in Schedules)
        {
            var weights = onSchedule.CreateLegWeights();
            var expectedPoolLoss = IndexLegs.Compute(onSchedule, meter).ExpectedLoss * Context.Pool.Outstanding;
            foreach (var place in places)
            {
                var statistics = new PathStatistics(tally, SwapFigures.Layout, place);
                legs[place] = EstimateLegs(
                    Swaps[place],
                    ControlledFigures.Create(statistics, expectedPoolLoss, HasControl),
                    weights,
                    meter
                );
            }
        }

        return legs;
    }

    private Legs EstimateLegs(Swap swap, ControlledFigures figures, LegWeights weights, WorkMeter meter)
    {
        // A basket's figures are in units of the largest name, and its legs in units of the mean one.
        var pool = Context.Pool;
        var payoutUnit = swap is NthToDefault ? pool.LargestSize * (pool.SurvivorCount + pool.Past.Defaults) : 1;
        var scale = SwapFigures.LegScale(weights);
        var protection = payoutUnit * scale * figures.Mean(SwapFigures.Protection);
        var annuity = weights.RiskFreeAnnuity - (scale * figures.Mean(SwapFigures.LostAnnuity));
        var expectedLoss = payoutUnit * figures.Mean(SwapFigures.LossAtMaturity);

        // The two legs' errors are correlated, so the whole error of the spread is put on the protection leg.
        var error = scale * figures.ErrorAtPar(payoutUnit, parSpread: protection / annuity);
        return new Legs(
            new Estimate(protection, error),
            new Estimate(annuity),
            expectedLoss,
            Approximation.None,
            weights.Settlement
        )
        {
            OutstandingShare = Context.OutstandingNotional(swap, meter) / Context.OriginalNotional(swap, meter),
            Paths = figures.Statistics.Paths,
            Warnings = figures.HasEnoughHits ? [] : [WarnOfFewEvents(figures.Statistics)],
        };
    }

    private static Warning WarnOfFewEvents(PathStatistics statistics)
    {
        var message =
            $"only {Text.Show(statistics.Hits)} of {Text.Show(statistics.Batches)} batches of paths had a loss, "
            + "too few for the standard error to be trusted";
        return new Warning(WarningCode.FewEvents, "", message);
    }
}
