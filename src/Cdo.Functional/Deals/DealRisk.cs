using Cdo.Functional.Market;
using Cdo.Functional.Models;
using Cdo.Functional.Pricing;
using Cdo.Functional.Products;
using Cdo.Functional.Risk;

namespace Cdo.Functional.Deals;

/// <summary>Measures the risk of deals.</summary>
public static class DealRisk
{
    /// <summary>The measures asked for, or the usual ones. One that the model cannot give is left out with a warning.</summary>
    public static Fin<RiskReport> Risk(this Deal deal, RiskSettings? settings = null, Execution? execution = null) =>
        Call.Run(execution, call => Deal.Checked(deal, call, deal?.NeedsModel() ?? false)
                .Optional("", settings)
                .And(check => Validate(check, deal!, settings))
                .Then(() =>
                {
                    settings ??= new RiskSettings();
                    var book = DealResolution.Of(deal!, call);
                    var legs = book.Context.WithoutProgress.Legs(book.Model, book.Swaps);
                    var slopes = new Lazy<INameSlopes>(() =>
                        deal!.Method.Simulates
                            ? new SimulatedSlopes(book, settings.Estimator)
                            : new NameSlopes(book, settings.Wants(Measure.Correlation, Measure.Loadings))
                    );
                    var report = new RiskReport
                    {
                        Results =
                        [
                            .. book.Swaps.Select(
                                (swap, s) =>
                                    new SwapRisk
                                    {
                                        Id = swap.Id,
                                        Value = book.Context.Outstanding(swap) * legs[s].Value(swap),
                                    }
                            ),
                        ],
                        Confidence = settings.Confidence,
                        Warnings = [.. book.Warnings(legs)],
                    };

                    if (settings.Wants(Measure.HazardDeltas))
                    {
                        var (deltas, errors) = (
                            book.ByName(slopes.Value.OnHazard),
                            slopes.Value is SimulatedSlopes simulated ? book.ByName(simulated.Errors) : null
                        );
                        report = report.With(
                            (risk, s) =>
                                risk with
                                {
                                    HazardDeltas = book.Column(deltas, s),
                                    HazardDeltaErrors = errors is null ? [] : book.Column(errors, s),
                                }
                        );
                    }

                    report = settings.Wants(Measure.Cs01, Measure.Cs01ByTenor, Measure.Hedges)
                        ? WithSpreads(report, deal!, book, slopes.Value, settings)
                        : report;
                    report = settings.Wants(Measure.Tail, Measure.Contributions)
                        ? WithTail(report, book, legs, settings)
                        : report;
                    return new BumpedRisk(deal!, book, settings, slopes).AddTo(report);
                }));

    internal static RiskReport With(this RiskReport report, Func<SwapRisk, int, SwapRisk> change) =>
        report with
        {
            Results = [.. report.Results.Select(change)],
        };

    internal static RiskReport Without(this RiskReport report, string path, string reason) =>
        report with
        {
            Warnings = [.. report.Warnings, new(WarningCode.NotMeasured, path, reason)],
        };

    private static RiskReport WithSpreads(
        RiskReport report,
        Deal deal,
        ResolvedDeal book,
        INameSlopes slopes,
        RiskSettings settings
    )
    {
        book.Context.Pool.Meter.SpendOnTable(
            (20.0 + book.Swaps.Length)
                * deal.Portfolio.Names.Sum(name =>
                    name.Credit switch
                    {
                        SpreadCurve curve => curve.Spreads.Count,
                        UpfrontCurve curve => curve.Upfronts.Count,
                        _ => 1.0,
                    }
                ),
            "risks by name, tenor and product"
        );
        var (names, pool) = (new NameRisk[deal.Portfolio.Names.Count], book.Context.Pool);
        book.Context.Call.Loop(
            names.Length,
            () => new SpreadRisk(book, slopes),
            (risk, i) => names[i] = risk.Of(i, deal.Portfolio.Names[i].Credit)
        );

        // The index is struck at its coupon if the deal quotes one, and otherwise at par.
        var index = settings.Wants(Measure.Hedges) ? book.Context.IndexLegs() : null;
        var coupon = 1e-4 * (deal.Index?.RunningBp ?? (index is { HasParSpread: true } ? index.ParSpreadBp : 0));
        var indexCs01 =
            deal.Portfolio.Names.Select(
                    (name, i) => name.Count * name.Notional * (names[i].Protection - (coupon * names[i].Annuity))
                )
                .Sum() / (pool.Notional * pool.Outstanding);
        static double Ratio(double change, double hedge) => Math.Abs(hedge) > 1e-18 ? change / hedge : 0;
        ValueArray<T> Each<T>(Measure measure, Converter<NameRisk, T> figure)
        {
            pool.Meter.Spend(10.0 * names.Length);
            return settings.Wants(measure) ? new ValueArray<T>(Array.ConvertAll(names, figure)) : [];
        }

        return report.With(
            (risk, s) =>
                risk with
                {
                    Cs01 = Each(Measure.Cs01, name => name.Cs01[s]),
                    Cs01ByTenor = Each(Measure.Cs01ByTenor, name =>
                        name.Tenors.Select((tenor, j) => new TenorCs01(tenor, name.ByTenor[j][s])).ToValueArray()
                    ),
                    HedgeNotionals = Each(Measure.Hedges, name => Ratio(name.Cs01[s], name.HedgeCs01)),
                    IndexDelta = index is null
                        ? null
                        : Ratio(
                            names.Select((name, i) => deal.Portfolio.Names[i].Count * name.Cs01[s]).Sum(),
                            indexCs01 * book.Context.Outstanding(book.Swaps[s])
                        ),
                }
        );
    }

    private static RiskReport WithTail(RiskReport report, ResolvedDeal book, Legs[] legs, RiskSettings settings)
    {
        var (pricer, years) = (book.Context.WithoutProgress, settings.Years);
        if (years is { } horizon)
        {
            book.Model?.RequireSuits(book.Curves, horizon, pricer.Call).OrAbort();
            pricer = pricer with
            {
                Timeline = PaymentSchedule.Regular(horizon, Math.Min(12, pricer.Timeline.PaymentsPerYear)).Resolve(),
            };
            legs = pricer.Legs(book.Model, Array.ConvertAll(book.Swaps, swap => swap with { Schedule = null }));
        }

        var tails =
            book.Model is Copula && !pricer.Method.Simulates ? new TailRisk(book.Fitted(), settings.Confidence) : null;
        static T Fill<T>(T measures, Legs legs, Tail? tail)
            where T : TailMeasures =>
            measures with
            {
                ExpectedDiscountedLoss = legs.ProtectionLeg,
                ValueAtRisk = tail?.ValueAtRisk,
                ExpectedShortfall = tail?.ExpectedShortfall,
                ProbabilityOfLoss = tail?.ProbabilityOfLoss,
                ProbabilityOfWipeOut = tail?.ProbabilityOfWipeOut,
            };

        double Horizon(Swap swap) =>
            years ?? swap.Schedule?.Resolve(pricer.Timeline.Dating).Maturity ?? pricer.Timeline.Maturity;
        var pool = new PoolRisk
        {
            ShortfallContributions =
                settings.Wants(Measure.Contributions) && tails is not null
                    ? new(tails.Contributions(pricer.Timeline.Maturity))
                    : [],
        };
        report = report with { Pool = Fill(pool, pricer.IndexLegs(), tails?.OfPool(pricer.Timeline.Maturity)) };
        report = settings.Wants(Measure.Tail)
            ? report.With((risk, s) => Fill(risk, legs[s], tails?.Of(book.Swaps[s], Horizon(book.Swaps[s]))))
            : report;
        return tails is null
            ? report.Without(
                "model",
                "value-at-risk and expected shortfall need a loss distribution, which base correlation and simulation do not give"
            )
            : report;
    }

    private static void Validate(Check check, Deal deal, RiskSettings? settings)
    {
        deal.RequireSwaps(check);
        if (settings?.Pair is not { } pair)
            return;

        var names = deal.Portfolio.Names;
        if (deal.Model is not Gaussian || deal.Products.Any(product => product is CdoSquared))
            check.Fail(
                FaultKind.Conflict,
                "pair",
                "a pair of names under another model, or with a cdoSquared",
                "tranches or baskets under the gaussian model"
            );
        if (
            check.Within("pair.first", pair.First, new(0, names.Count - 1))
                & check.Within("pair.second", pair.Second, new(0, names.Count - 1))
            && (
                names[pair.First].Defaulted
                || names[pair.Second].Defaulted
                || (pair.First == pair.Second && names[pair.First].Count == 1)
            )
        )
        {
            check.Fail(
                FaultKind.Conflict,
                "pair",
                $"rows {Text.Show(pair.First)} and {Text.Show(pair.Second)}",
                "two different names that have not defaulted"
            );
        }
    }
}
