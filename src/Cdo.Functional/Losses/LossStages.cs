using Cdo.Functional.Kernels;
using Cdo.Functional.Market;
using Cdo.Functional.Models;
using Cdo.Functional.Numerics;
using Cdo.Functional.Products;

namespace Cdo.Functional.Losses;

/// <summary>The stages from a portfolio and a model to loss distributions. Each can be used alone.</summary>
public static class LossStages
{
    /// <summary>
    /// The states of the model's factors after <paramref name="years"/>. Their weights sum to 1, and their mean probabilities are the names' own. In each,
    /// names default independently, except that under <see cref="SectorCopula"/> they still share their sector's factor.
    /// Under <see cref="Affine"/> the weights are those of a quadrature rule, and a few may be slightly negative.
    /// </summary>
    public static Fin<ValueArray<FactorState>> ConditionalDefaults(
        this Portfolio portfolio,
        Copula model,
        double years,
        Accuracy? accuracy = null,
        Execution? execution = null
    ) => Call.Run(execution, call => Checked(portfolio, model, years, null, accuracy, call)
                .Then(() =>
                {
                    var pool = Resolve(portfolio, model, [years], null, call).Pool;
                    var conditioner = model.CreateFactorModel(pool, pool.Meter).OrAbort();
                    var marginals = new double[pool.Rows.Length];
                    pool.DefaultProbabilities(years, marginals, pool.Meter);
                    conditioner.Distort(marginals);
                    conditioner.PrepareDate(years, pool.Meter).OrAbort();

                    // No payoff is known yet to split panels on, so they are laid finely from the start.
                    var resolution = Discretisation.For(
                        Discretisation.For(accuracy ?? Accuracy.Standard).Target / 1000
                    );
                    var exposure = Exposure.Create(pool, Quantity.Loss, pool.Meter);
                    var sampling = new QuadratureSettings(
                        1.3 * resolution.Density,
                        resolution.Negligible,
                        exposure.EffectiveNames,
                        exposure.Shares
                    );
                    var probabilities = new Lanes[marginals.Length];
                    List<FactorState> states = [];
                    foreach (var strand in conditioner.Scenarios(years, marginals, sampling, pool.Meter))
                    {
                        pool.Meter.SpendOnTable(
                            (states.Count + (2.0 * Lane.Width * strand.Rule.Blocks)) * pool.PoolRowOf.Length,
                            "probabilities by state and name"
                        );
                        foreach (var (nodes, weights) in Blocks(strand.Rule))
                        {
                            pool.Meter.Spend(100.0 * pool.PoolRowOf.Length);
                            strand.FillProbabilities(nodes, probabilities);
                            states.AddRange(
                                from lane in Enumerable.Range(0, Lane.Width)
                                where weights[lane] != 0
                                select new FactorState(
                                    strand.Mass * weights[lane],
                                    [
                                        .. pool.PoolRowOf.Select(row =>
                                            row < 0 ? 1 : Math.Clamp(probabilities[row][lane], 0, 1)
                                        ),
                                    ]
                                )
                            );
                        }
                    }

                    var total = states.Sum(state => state.Weight);
                    return states.Select(state => state with { Weight = state.Weight / total }).ToValueArray();
                }));

    /// <summary>The loss distribution when names default independently, each with its row's probability. Credits are not used.</summary>
    public static Fin<LossDistribution> ConditionalLoss(
        this Portfolio portfolio,
        ValueArray<double> defaultProbabilities,
        Execution? execution = null
    ) => Call.Run(execution, call =>
        {
            // Distinct hazards keep the rows apart, since their probabilities may differ.
            var rows = portfolio is null
                ? null
                : new Portfolio([
                    .. portfolio.Names.Select(
                        (name, i) => name is null ? name! : name with { Credit = CreditCurve.Flat(i) }
                    ),
                ]);
            var check = new Check(call).Part("portfolio", rows);
            if (
                check.Each("defaultProbabilities", defaultProbabilities, Limits.Rows, static (p, check) =>
                    check.Within("", p, Interval.Unit)
                )
                && rows is not null
                && rows.Names.Count != defaultProbabilities.Count
            )
            {
                check.Fail(
                    FaultKind.Conflict,
                    "defaultProbabilities",
                    $"{Text.Show(defaultProbabilities.Count)} entries",
                    $"one for each row, {Text.Show(rows.Names.Count)}"
                );
            }

            return check.Then(() =>
            {
                var pool = Pool.Create(rows!, call.Meter);
                double[] surviving =
                [
                    .. from given in defaultProbabilities.Index()
                    let row = pool.PoolRowOf[given.Index]
                    from tier in Enumerable.Range(0, row < 0 ? 0 : pool.Rows[row].Tiers + 1)
                    select given.Item * pool.Rows[row + tier].Depth,
                ];
                return LossDistributions.ComputeIndependent(
                    Exposure.Create(pool, Quantity.Loss, pool.Meter),
                    surviving
                ) with
                {
                    Realised = pool.Past.Loss,
                };
            });
        });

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
            Checked(portfolio, model, years, method, accuracy, call)
                .Then(() =>
                    LossDistributions
                        .ComputeRefined(
                            Resolve(portfolio, model, [years], method, call),
                            Quantity.Loss,
                            [years],
                            accuracy ?? Accuracy.Standard
                        )
                        .ByDate[0]
                )
        );

    /// <summary>The distributions of the pool's loss at the end of each period.</summary>
    public static Fin<LossProfile> Losses(
        this Portfolio portfolio,
        Copula model,
        PaymentSchedule schedule,
        Method? method = null,
        Accuracy? accuracy = null,
        Execution? execution = null
    ) => Call.Run(execution, call => Checked(portfolio, model, schedule, method, accuracy, call)
                .Then(() =>
                {
                    var (problem, timeline) = (
                        Resolve(portfolio, model, schedule.Resolve().EndTimes(), method, call),
                        schedule.Resolve()
                    );
                    CheckedDistributions Of(Quantity quantity) =>
                        LossDistributions.ComputeChecked(
                            problem,
                            quantity,
                            timeline.EndTimes(),
                            accuracy ?? Accuracy.Standard
                        );
                    return new LossProfile(timeline, Of(Quantity.Loss), Of(Quantity.Recovered));
                }));

    /// <summary>The distributions of the number of defaults at the end of each period.</summary>
    public static Fin<ValueArray<LossDistribution>> DefaultCounts(
        this Portfolio portfolio,
        Copula model,
        PaymentSchedule schedule,
        Accuracy? accuracy = null,
        Execution? execution = null
    ) =>
        Call.Run(execution, call =>
            Checked(portfolio, model, schedule, null, accuracy, call)
                .Then(() =>
                    LossDistributions
                        .ComputeRefined(
                            Resolve(portfolio, model, schedule.Resolve().EndTimes(), null, call),
                            Quantity.Defaults,
                            schedule.Resolve().EndTimes(),
                            accuracy ?? Accuracy.Standard
                        )
                        .ByDate.ToValueArray()
                )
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
    ) => Call.Run(execution, call => Checked(portfolio, model, schedule, null, accuracy, call)
                .Part("basket", basket)
                .Optional("conventions", conventions)
                .And(check => basket.Validate(check, portfolio))
                .And(check => NthToDefault.RefuseKrekel(check, portfolio))
                .Then(() =>
                {
                    var (timeline, resolution) = (
                        schedule.Resolve(),
                        Discretisation.For(Discretisation.For(accuracy ?? Accuracy.Standard).Target / 100)
                    );
                    return BasketLosses.Compute(
                        Resolve(portfolio, model, schedule.Resolve().EndTimes(), null, call),
                        [basket],
                        timeline,
                        timeline.ConventionsOr(conventions),
                        resolution
                    )[0];
                }));

    private static IEnumerable<(Lanes Nodes, Lanes Weights)> Blocks(QuadratureRule rule) =>
        rule is PanelRule panels
            ? panels
                .Edges.Zip(panels.Edges.Skip(1), (a, b) =>
                    new[] { panels.Panel(a, (a + b) / 2), panels.Panel((a + b) / 2, b) }
                )
                .SelectMany(halves => halves)
            : Enumerable.Range(0, rule.Blocks).Select(rule.Block);

    private static LossModel Resolve(
        Portfolio portfolio,
        Copula model,
        double[] times,
        Method? method,
        Call execution
    ) =>
        new(
            Pool.Create(model.SupplyCurves(portfolio, times, execution.Meter), execution.Meter),
            model,
            method ?? Method.Default
        )
        {
            Call = execution,
        };

    private static Check Checked(
        Portfolio portfolio,
        Copula model,
        double years,
        Method? method,
        Accuracy? accuracy,
        Call execution
    )
    {
        var check = Parts(portfolio, model, method, accuracy, execution);
        check.Within("years", years, Limits.Years);
        return check.And(check => portfolio.RequireCurves(check)).And(check => model.Validate(check, portfolio, years));
    }

    private static Check Checked(
        Portfolio portfolio,
        Copula model,
        PaymentSchedule schedule,
        Method? method,
        Accuracy? accuracy,
        Call execution
    ) =>
        PaymentSchedule
            .Checked(Parts(portfolio, model, method, accuracy, execution), schedule)
            .And(check => portfolio.RequireCurves(check))
            .And(check => model.Validate(check, portfolio, schedule.Resolve().Maturity));

    private static Check Parts(Portfolio portfolio, Copula model, Method? method, Accuracy? accuracy, Call execution)
    {
        var check = new Check(execution) { CreditSupplied = model is Affine }
            .Part("portfolio", portfolio)
            .Part("model", model)
            .Optional("method", method)
            .Optional("accuracy", accuracy);
        if (method is { Simulates: true })
            check.Fail(
                FaultKind.Conflict,
                "method",
                "simulation, which gives prices and no distributions",
                "recursion, fourier or largePool"
            );
        if (
            (
                model is Structural
                    ? "a structural model, whose barriers are fitted in a deal's market"
                    : model?.NeedsSimulation
            ) is
            { } reason
        )
            check.Fail(FaultKind.Conflict, "model", reason, "another model here, or this one in a Deal");
        return check;
    }
}
