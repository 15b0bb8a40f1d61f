using Cdo.Functional.Losses;
using Cdo.Functional.Market;
using Cdo.Functional.Models;
using Cdo.Functional.Products;

namespace Cdo.Functional.Pricing;

/// <summary>
/// All that pricing needs but the products: the names, the dates, the rates, the model and the settings.
/// </summary>
internal sealed record PricingContext(
    Pool Pool,
    Timeline Timeline,
    RateCurve Discount,
    Conventions Conventions,
    Method Method,
    Accuracy Accuracy
)
{
    private static readonly Gaussian Independence = new(Correlation: 0);

    /// <summary>The model, ready for this pool. Products that no dependence moves, such as a CDS, need none.</summary>
    public Model? Model { get; init; }

    /// <summary>
    /// The pool under the model's copula. Base correlation has none, and puts its own in at each strike.
    /// </summary>
    public LossModel LossModel => new(Pool, Model?.ConditionalLaw ?? Independence, Method);

    /// <summary>The law that simulation draws default times from.</summary>
    public JointModel JointLaw => Model?.JointLaw ?? Independence;

    public CdsPricer CdsPricer => new(Timeline, Discount, Conventions.LossTiming);

    /// <summary>The same, priced finely enough for differences of values to keep several digits.</summary>
    public PricingContext ForDifferencing => this with { Accuracy = Accuracy.ForDifferencing };

    public LegWeights CreateLegWeights() => LegWeights.Create(Timeline, Discount, Conventions.LossTiming);

    /// <summary>
    /// This market under a model, which may first fit itself to the names' curves, up to a horizon in years. The pool
    /// then has the curves that the model gives.
    /// </summary>
    public Fin<PricingContext> FitModel(Model? model, double horizon, Call call)
    {
        if (model is null)
            return this;

        return from fitted in model.FitMarginals(Pool, CdsPricer, horizon, call)
            select this with
            {
                Pool = fitted.Pool,
                Model = fitted.Model,
            };
    }

    /// <summary>The swaps by their schedule. Those with none of their own stay on this timeline.</summary>
    public ScheduleGroup[] GroupBySchedule(IReadOnlyList<Swap> swaps, WorkMeter meter) =>
        [
            .. from place in Enumerable.Range(0, swaps.Count)
            group place by swaps[place].Schedule into places
            select new ScheduleGroup(OnSchedule(places.Key, meter), [.. places]),
        ];

    private PricingContext OnSchedule(PaymentSchedule? schedule, WorkMeter meter)
    {
        if (schedule is null)
            return this;

        var timeline = schedule.Resolve(Timeline.Dating);
        meter.Spend(WorkCost.ResolveSchedule(timeline.Periods.Count));
        return this with { Timeline = timeline };
    }
}
