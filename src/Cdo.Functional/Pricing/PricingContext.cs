using Cdo.Functional.Losses;
using Cdo.Functional.Market;
using Cdo.Functional.Models;
using Cdo.Functional.Products;

namespace Cdo.Functional.Pricing;

/// <summary>A resolved market and the settings of a computation: all that pricing needs but the model and the products.</summary>
internal sealed record PricingContext(
    Pool Pool,
    Timeline Timeline,
    RateCurve Discount,
    Conventions Conventions,
    Method Method,
    Accuracy Accuracy,
    Call Call
)
{
    /// <summary>The same, for inner steps of a computation that reports its own progress.</summary>
    public PricingContext WithoutProgress => this with { Call = Call.WithoutProgress };

    public LegWeights LegWeights() => Market.LegWeights.Create(Timeline, Discount, Conventions.LossTiming);

    /// <summary>A CDS in this market, on a hazard that may change at the knots.</summary>
    public CdsGrid CreateCdsGrid(Timeline contract, ReadOnlySpan<double> knots) =>
        CdsGrid.Create(contract, Discount, Conventions.LossTiming, knots, Pool.Meter);

    /// <summary>The swaps by their schedule: a pricer on it, and their places in the list.</summary>
    public IEnumerable<(PricingContext Pricer, int[] Places)> BySchedule(IReadOnlyList<Swap> swaps) =>
        from place in Enumerable.Range(0, swaps.Count)
        group place by swaps[place].Schedule into places
        select (places.Key is { } schedule ? On(schedule) : this, places.ToArray());

    /// <summary>The legs of each swap, refined until every par spread is within the accuracy asked for.</summary>
    public Legs[] Legs(Model? model, params IReadOnlyList<Swap> swaps)
    {
        if (model is Structural { Barriers.Count: 0 } && Fitted(model, swaps) is var fitted)
            return fitted.Pricer.Legs(fitted.Model, swaps);
        if (Method.Simulates)
            return new SimulatedLegs(this, model, swaps).Run();

        var legs = new Legs[swaps.Count];
        foreach (var (pricer, places) in BySchedule(swaps))
        {
            foreach (var kind in places.GroupBy(place => swaps[place].GetType()))
            {
                foreach (
                    var (place, priced) in Enumerable.Zip(
                        kind,
                        pricer.OfOneKind(model, [.. kind.Select(place => swaps[place])])
                    )
                )
                    legs[place] = priced;
            }
        }

        return legs;
    }

    /// <summary>A structural model with its barriers, and the pricer on the curves that they give. Any other model stays as it is.</summary>
    public (PricingContext Pricer, Model? Model) Fitted(Model? model, IReadOnlyList<Swap> swaps)
    {
        if (model is not Structural { Barriers.Count: 0 })
            return (this, model);
        var fitted = model
            .FitMarginals(
                Pool,
                new(Timeline, Discount, Conventions.LossTiming),
                BySchedule(swaps)
                    .Select(same => same.Pricer.Timeline)
                    .DefaultIfEmpty(Timeline)
                    .Max(timeline => timeline.Maturity),
                Call
            )
            .OrAbort();
        return (this with { Pool = fitted.Pool }, fitted.Model);
    }

    /// <summary>The legs of the pool as an index, which no method need approximate.</summary>
    public Legs IndexLegs() => Pricing.IndexLegs.Compute(Pool, Timeline, Discount, Conventions.LossTiming);

    /// <summary>The pool under a copula. Base correlation replaces the copula at each strike.</summary>
    public LossModel LossModel(Model? model) => new(Pool, model as Copula ?? new Gaussian(0), Method);

    /// <summary>The swap's notional before any defaults, in money.</summary>
    public double Notional(Swap swap) =>
        swap.Notional
        ?? (
            Pool.Notional
            * swap switch
            {
                Tranche tranche => tranche.Width,
                CdoSquared squared => (squared.Detach - squared.Attach)
                    * new CdoSquaredLayers(squared, Pool, Conventions).Notional
                    / Pool.Notional,
                NthToDefault => 1.0 / (Pool.Names + Pool.Past.Defaults),
                _ => 1,
            }
        );

    /// <summary>What past defaults have left of that.</summary>
    public double Outstanding(Swap swap) =>
        Notional(swap)
        * swap switch
        {
            Tranche tranche => TrancheLayers.Create(tranche, Pool.Past, Conventions).Outstanding / tranche.Width,
            CdoSquared squared => new CdoSquaredLayers(squared, Pool, Conventions).Outer.Outstanding
                / (squared.Detach - squared.Attach),
            NthToDefault => 1,
            _ => Pool.Past.Defaults > 0 ? Pool.Outstanding : 1,
        };

    /// <summary>The errors of a par spread as shares of the error allowed.</summary>
    public Estimate Excess(Legs legs) =>
        legs.HasParSpread ? 1 / Accuracy.AllowedBp(legs.ParSpreadBp, legs.Approximation) * legs.SpreadBp : default;

    private PricingContext On(PaymentSchedule schedule)
    {
        var timeline = schedule.Resolve(Timeline.Dating);
        Pool.Meter.Spend(200 * timeline.Periods.Count);
        return this with { Timeline = timeline };
    }

    private Legs[] OfOneKind(Model? model, Swap[] swaps)
    {
        if (swaps[0] is Cds)
            return [.. Enumerable.Repeat(IndexLegs(), swaps.Length)];

        ExpectedLosses[] Losses(Discretisation resolution) =>
            (swaps[0], model) switch
            {
                (NthToDefault, _) => BasketLosses
                    .Compute(LossModel(model), [.. swaps.Cast<NthToDefault>()], Timeline, Conventions, resolution, Call)
                    .OrAbort(),
                (_, BaseCorrelation curve) => BaseLosses
                    .Compute(
                        LossModel(model),
                        curve,
                        [.. swaps.Cast<Tranche>()],
                        Timeline,
                        Conventions,
                        resolution,
                        Call
                    )
                    .OrAbort(),
                _ => TrancheLosses
                    .Compute(LossModel(model), [.. swaps.Cast<Tranche>()], Timeline, Conventions, resolution, Call)
                    .OrAbort(),
            };
        var weights = LegWeights();
        var refinement = new Refinement(Discretisation.For(Accuracy));
        while (true)
        {
            var legs = Array.ConvertAll(Losses(refinement.Discretisation), l => weights.Apply(l));
            if (refinement.After(legs.Select(Excess).MaxBy(excess => excess.Error)) is not { } next)
                return legs;
            refinement = next;
        }
    }
}
