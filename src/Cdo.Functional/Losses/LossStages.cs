using Cdo.Functional.Market;
using Cdo.Functional.Models;
using Cdo.Functional.Products;

namespace Cdo.Functional.Losses;

/// <summary>The stages from a portfolio and a model to loss distributions. Each can be used alone.</summary>
public static class LossStages
{
    /// <summary>
    /// Tuned: a basket's losses are returned before any spread is known, so they cannot be refined against one, and
    /// their single attempt aims this many times closer.
    /// </summary>
    private const double BasketTightening = 100;

    /// <summary>
    /// The states of the model's factors after <paramref name="years"/>. Their weights sum to 1, and their mean
    /// probabilities are the names' own. In each, names default independently, except that under
    /// <see cref="SectorCopula"/> they still share their sector's factor. Under <see cref="Affine"/> the weights are
    /// those of a quadrature rule, and a few may be slightly negative.
    /// </summary>
    public static Fin<ValueArray<FactorState>> ConditionalDefaults(
        this Portfolio portfolio,
        Copula model,
        double years,
        Accuracy? accuracy = null,
        Execution? execution = null
    ) =>
        Call.Run(execution, call =>
            from valid in LossStageChecks.ValidateToHorizon(portfolio, model, years, method: null, accuracy, call)
            let lossModel = Resolve(portfolio, model, [years], method: null, call)
            from states in FactorStates.Compute(lossModel, years, accuracy ?? Accuracy.Standard, call.Meter)
            select FactorStates.Normalise(states)
        );

    /// <summary>
    /// The loss distribution when names default independently, each with its row's probability. Credits are not used.
    /// </summary>
    public static Fin<LossDistribution> ConditionalLoss(
        this Portfolio portfolio,
        ValueArray<double> defaultProbabilities,
        Execution? execution = null
    ) =>
        Call.Run(execution, call =>
            from rows in LossStageChecks.ValidateIndependent(KeepRowsApart(portfolio), defaultProbabilities, call)
            let pool = Pool.Create(rows, call.Meter)
            select IndependentLosses.Compute(pool, defaultProbabilities, call.Meter)
        );

    /// <summary>The distribution of the pool's loss at one horizon, as a share of its notional.</summary>
    public static Fin<LossDistribution> LossDistribution(
        this Portfolio portfolio,
        Copula model,
        double years,
        Method? method = null,
        Accuracy? accuracy = null,
        Execution? execution = null
    ) =>
        Call.Run(execution, call =>
            from valid in LossStageChecks.ValidateToHorizon(portfolio, model, years, method, accuracy, call)
            let lossModel = Resolve(portfolio, model, [years], method, call)
            let tolerance = accuracy ?? Accuracy.Standard
            from losses in LossDistributions.ComputeRefined(lossModel, Quantity.Loss, [years], tolerance, call)
            select losses.ByDate[0]
        );

    /// <summary>The distributions of the pool's loss at the end of each period.</summary>
    public static Fin<LossProfile> Losses(
        this Portfolio portfolio,
        Copula model,
        PaymentSchedule schedule,
        Method? method = null,
        Accuracy? accuracy = null,
        Execution? execution = null
    ) =>
        Call.Run(execution, call =>
            from valid in LossStageChecks.ValidateOnSchedule(portfolio, model, schedule, method, accuracy, call)
            let timeline = schedule.Resolve()
            let times = timeline.EndTimes()
            let lossModel = Resolve(portfolio, model, times, method, call)
            let tolerance = accuracy ?? Accuracy.Standard
            from loss in LossDistributions.ComputeChecked(lossModel, Quantity.Loss, times, tolerance, call)
            from recovered in LossDistributions.ComputeChecked(lossModel, Quantity.Recovered, times, tolerance, call)
            select new LossProfile(timeline, loss, recovered)
        );

    /// <summary>The distributions of the number of defaults at the end of each period.</summary>
    public static Fin<ValueArray<LossDistribution>> DefaultCounts(
        this Portfolio portfolio,
        Copula model,
        PaymentSchedule schedule,
        Accuracy? accuracy = null,
        Execution? execution = null
    ) =>
        Call.Run(execution, call =>
            from valid in LossStageChecks.ValidateOnSchedule(portfolio, model, schedule, method: null, accuracy, call)
            let times = schedule.Resolve().EndTimes()
            let lossModel = Resolve(portfolio, model, times, method: null, call)
            let tolerance = accuracy ?? Accuracy.Standard
            from counts in LossDistributions.ComputeRefined(lossModel, Quantity.Defaults, times, tolerance, call)
            select counts.ByDate.ToValueArray()
        );

    /// <summary>A basket's expected payout, and its probability of still running, at the end of each period.</summary>
    public static Fin<ExpectedLosses> ExpectedLosses(
        this Portfolio portfolio,
        NthToDefault basket,
        Copula model,
        PaymentSchedule schedule,
        Conventions? conventions = null,
        Accuracy? accuracy = null,
        Execution? execution = null
    ) =>
        Call.Run(execution, call =>
            from valid in LossStageChecks.ValidateBasket(
                portfolio,
                basket,
                model,
                schedule,
                conventions,
                accuracy,
                call
            )
            let timeline = schedule.Resolve()
            let lossModel = Resolve(portfolio, model, timeline.EndTimes(), method: null, call)
            let terms = timeline.ConventionsOr(conventions)
            let discretisation = DiscretiseForBasket(accuracy ?? Accuracy.Standard)
            from losses in BasketLosses.Compute(lossModel, [basket], timeline, terms, discretisation, call)
            select losses[0]
        );

    /// <summary>The pool on its curves. A model that supplies them makes them exact at the times given.</summary>
    private static LossModel Resolve(Portfolio portfolio, Copula model, double[] times, Method? method, Call call)
    {
        var withCurves = model.SupplyCurves(portfolio, times, call.Meter);
        return new LossModel(Pool.Create(withCurves, call.Meter), model, method ?? Method.Default);
    }

    /// <summary>
    /// A pool merges equal neighbours, whose given probabilities may differ. So each row gets a hazard of its own,
    /// which is never used. What is missing stays missing, for validation to report.
    /// </summary>
    private static Portfolio? KeepRowsApart(Portfolio? portfolio)
    {
        static Obligor SetApart(Obligor name, int row) =>
            name is null ? name! : name with { Credit = CreditCurve.Flat(row) };

        return portfolio is null ? null : new Portfolio([.. portfolio.Names.Select(SetApart)]);
    }

    private static Discretisation DiscretiseForBasket(Accuracy accuracy) =>
        Discretisation.For(Discretisation.For(accuracy).Target / BasketTightening);
}
