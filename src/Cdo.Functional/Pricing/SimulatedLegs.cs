using Cdo.Functional.Losses;
using Cdo.Functional.Market;
using Cdo.Functional.Models;
using Cdo.Functional.Products;
using Cdo.Functional.Simulation;

namespace Cdo.Functional.Pricing;

/// <summary>The legs of swaps by simulation, all on the same paths: Cao et al. (2007), eq. 17.</summary>
internal sealed class SimulatedLegs
{
    /// <summary>A swap must pay in this many batches, or in half of them, for its standard error to be trusted.</summary>
    private const int FewestHits = 100;

    private readonly PricingContext pricer;
    private readonly IReadOnlyList<Swap> swaps;
    private readonly MonteCarlo settings;
    private readonly ScheduleGroup[] schedules;
    private readonly Call call;
    private readonly Func<DefaultSampler> samplers;
    private readonly bool controlled;

    public SimulatedLegs(PricingContext pricer, IReadOnlyList<Swap> swaps, Call call)
    {
        this.call = call;
        (this.pricer, this.swaps, settings, schedules) = (
            pricer,
            swaps,
            (MonteCarlo)pricer.Method,
            pricer.GroupBySchedule(swaps, call.Meter)
        );
        settings.RefuseIfUnaffordable(pricer.Pool, call.Meter);
        var factory = pricer.JointLaw.CreateSamplers(
            pricer.Pool,
            schedules.Max(schedule => schedule.Context.Timeline.Maturity),
            pricer.Pool.Meter
        );
        samplers = () => factory().OrAbort();
        controlled = settings.ControlVariate && samplers().KeepsMarginals;
    }

    public Legs[] Run() => From(Simulator.Run(settings, swaps.Count, SwapPayoff.Figures, NewPayoff, WorstError, call));

    public PathTally Range(long firstBatch, long batches) =>
        Simulator.Range(settings.Seed, firstBatch, batches, swaps.Count, SwapPayoff.Figures, NewPayoff, call);

    public Legs[] From(PathTally tally)
    {
        var legs = new Legs[swaps.Count];
        foreach (var (own, places) in schedules)
        {
            var (weights, poolLoss) = (
                own.CreateLegWeights(),
                IndexLegs.Compute(own, call.Meter).ExpectedLoss * own.Pool.Outstanding
            );
            foreach (var place in places)
                legs[place] = From(
                    new PathStatistics(tally, SwapPayoff.Figures, place),
                    swaps[place],
                    weights,
                    poolLoss
                );
        }

        return legs;
    }

    /// <summary>Each figure is regressed on the pool's loss over the batches, and the spread's error follows by the delta method.</summary>
    private Legs From(PathStatistics sample, Swap swap, LegWeights weights, double poolLoss)
    {
        const int Control = 3;
        var (batches, scale, hits) = (sample.Batches, SwapPayoff.Scale(weights), sample.Hits);
        var enough = hits >= Math.Min(FewestHits, Math.Max(20, batches / 2));
        var use = controlled && enough && sample.Scatter(Control, Control) > 1e-24;
        double Slope(int i) => use ? sample.Scatter(i, Control) / sample.Scatter(Control, Control) : 0;
        double Mean(int i) => sample.Mean(i) - (Slope(i) * (sample.Mean(Control) - poolLoss));
        double Residual(int i, int j) => sample.Scatter(i, j) - (Slope(i) * sample.Scatter(j, Control));

        var payout =
            swap is NthToDefault ? pricer.Pool.LargestSize * (pricer.Pool.Names + pricer.Pool.Past.Defaults) : 1;
        var (protection, annuity) = (payout * scale * Mean(0), weights.RiskFreeAnnuity - (scale * Mean(1)));
        var variance = PathStatistics.Variance(Residual, payout, protection / annuity);

        // A control can explain every event seen and miss a kind that was not. Two events' worth is always allowed for.
        var unseen = use && sample.Mean(0) > 0 ? 2 * payout * sample.Scatter(0, 0) / sample.Mean(0) / batches : 0;
        var error = scale * Math.Sqrt((variance / (batches - (use ? 2 : 1))) + (unseen * unseen));
        return new Legs(new(protection, error), new(annuity), payout * Mean(2), Approximation.None, weights.Settlement)
        {
            OutstandingShare = pricer.OutstandingNotional(swap, call.Meter) / pricer.OriginalNotional(swap, call.Meter),
            Paths = sample.Paths,
            Warnings = enough
                ? []
                :
                [
                    new(
                        WarningCode.FewEvents,
                        "",
                        $"only {Text.Show(hits)} of {Text.Show(batches)} batches of paths had a loss, too few for the standard error to be trusted"
                    ),
                ],
        };
    }

    private double WorstError(PathTally tally) => From(tally).Max(legs => legs.HasParSpread ? legs.ErrorBp : 0);

    private Payoffs NewPayoff()
    {
        var source = new PathSource(samplers(), pricer.Pool, settings);
        return new Payoffs(
            source,
            Array.ConvertAll(schedules, schedule => new SwapPayoff(schedule.Context, source, swaps, schedule.Places))
        );
    }

    private sealed class Payoffs(PathSource source, SwapPayoff[] bySchedule) : IPayoff
    {
        public void Add(long path, Span<double> figures)
        {
            var events = source.Draw(path);
            foreach (var payoff in bySchedule)
                payoff.Add(events, figures);
        }
    }

    public static Fin<Legs[]> Compute(PricingContext context, IReadOnlyList<Swap> swaps, Call call) =>
        Transitional.Catch(() => new SimulatedLegs(context, swaps, call).Run());

    public static Fin<PathTally> TallyRange(
        PricingContext context,
        IReadOnlyList<Swap> swaps,
        long firstBatch,
        long batches,
        Call call
    ) => Transitional.Catch(() => new SimulatedLegs(context, swaps, call).Range(firstBatch, batches));

    public static Fin<Legs[]> FromTally(
        PricingContext context,
        IReadOnlyList<Swap> swaps,
        PathTally tally,
        Call call
    ) => Transitional.Catch(() => new SimulatedLegs(context, swaps, call).From(tally));
}
