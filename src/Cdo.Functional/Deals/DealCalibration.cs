using Cdo.Functional.Calibration;
using Cdo.Functional.Models;
using Cdo.Functional.Pricing;
using Cdo.Functional.Products;
using Cdo.Functional.Risk;

namespace Cdo.Functional.Deals;

/// <summary>Calibrates models to a deal's quotes.</summary>
public static class DealCalibration
{
    /// <summary>
    /// Takes each product's upfront and running premium as a fair quote. With no model, the Gaussian or base correlation,
    /// it finds base and compound correlations. With any other, it finds the values of one parameter.
    /// </summary>
    public static Fin<CalibrationReport> Calibrate(this Deal deal, Execution? execution = null) =>
        Call.Run(execution, call => Deal.Checked(deal, call, needsModel: false)
                .And(check => RequireQuotes(check, deal))
                .Then(() =>
                {
                    var book = DealResolution.Of(deal with { Model = deal.Model as Copula }, call);
                    var (pricer, quotes) = (book.Context, book.Swaps);
                    var copula = deal.Model as Copula ?? new Gaussian(0);
                    var parameter = Choose(copula.Parameters(pricer.Pool, deal.Horizon()), deal.Calibration?.Parameter);
                    var solutions =
                        copula is Gaussian && deal.Calibration is { Compound: false }
                            ? null
                            : ImpliedParameters.Solve(pricer, parameter, quotes);
                    Warning[] unsolved =
                    [
                        .. (solutions ?? []).SelectMany((found, i) => Unsolved(found, parameter, quotes[i], i)),
                    ];
                    ImpliedQuote[] results =
                    [
                        .. quotes.Select(
                            (quote, i) =>
                                new ImpliedQuote
                                {
                                    Id = quote.Id,
                                    CompoundCorrelations = copula is Gaussian ? solutions?[i].Values : null,
                                    ParameterValues = copula is Gaussian ? null : solutions?[i].Values,
                                    Reachable = solutions?[i].Reachable,
                                }
                        ),
                    ];

                    var matched = solutions?[0].Values is [var lowest, ..] ? parameter.WithValue(lowest) : null;
                    var report = new CalibrationReport
                    {
                        Results = [.. results],
                        Parameter = parameter.Name,
                        Model = matched,
                        Complete = matched is not null,
                        Warnings = [.. book.MarketWarnings, .. unsolved],
                    };
                    return
                        copula is Gaussian
                        && quotes.All(quote => quote is Tranche)
                        && deal.Portfolio.Names.All(name => name.Loading is null)
                        ? WithBaseCorrelation(
                            report,
                            book,
                            (deal.Model as BaseCorrelation)?.Interpolation ?? default,
                            deal.Calibration?.Mapping ?? default
                        )
                        : report;
                }));

    /// <summary>
    /// The base correlations of an index's tranche quotes, as a model for other deals. With a mapping, it carries the index's
    /// names as they were calibrated, so that a bespoke's strikes can be moved. Unlike <see cref="Calibrate"/>, it fails if any strike does.
    /// </summary>
    public static Fin<BaseCorrelation> CalibrateBaseCorrelation(
        this Deal index,
        StrikeMapping mapping,
        Execution? execution = null
    ) => Call.Run(execution, call =>
        {
            var check = Deal.Checked(index, call, needsModel: false);
            check.Defined("mapping", mapping);
            return check
                .And(check => RequireBaseQuotes(check, index))
                .Then(() =>
                {
                    var report = (
                        index with
                        {
                            Calibration = new() { Compound = false, Mapping = mapping },
                        }
                    ).Calibrate(call.Settings).OrAbort();
                    if (report is not { Complete: true, Model: BaseCorrelation curve })
                    {
                        Fault[] reasons =
                        [
                            .. report
                                .Warnings.Where(warning => warning.Code == WarningCode.NoBaseCorrelation)
                                .Select(warning => new Fault(
                                    FaultKind.NoAnswer,
                                    warning.Path,
                                    $"that {warning.Message}",
                                    "a quote that a base correlation gives"
                                )),
                        ];
                        throw new AbortException(
                            reasons is []
                                ?
                                [
                                    new(
                                        FaultKind.NoAnswer,
                                        "products",
                                        "no strike that correlation moves",
                                        "one below the largest possible loss"
                                    ),
                                ]
                                : reasons
                        );
                    }

                    return curve;
                });
        });

    /// <summary>
    /// Where a deal's base correlation allows arbitrage: thin tranches with negative loss, loss that falls with time,
    /// and points that are inconsistent among themselves. None means that it found nothing.
    /// </summary>
    public static Fin<ValueArray<Warning>> Arbitrage(this Deal deal, Execution? execution = null) =>
        Call.Run(execution, call => Deal.Checked(deal, call, needsModel: true)
                .Then(() =>
                {
                    var (pricer, _, model, swaps) = DealResolution.Of(deal, call);
                    if (model is not BaseCorrelation curve)
                        return default;

                    var slices = (int)Math.Min(100, Math.Ceiling(100 * curve.Points.Max(point => point.Detach)) + 3);
                    return Arbitrage(
                            pricer,
                            curve,
                            [
                                .. swaps
                                    .Select(swap => swap.Schedule)
                                    .Distinct()
                                    .SelectMany(schedule =>
                                        Enumerable
                                            .Range(0, slices)
                                            .Select(k => new Tranche(k / 100.0, (k + 1) / 100.0)
                                            {
                                                Schedule = schedule,
                                            })
                                    ),
                            ]
                        )
                        .ToValueArray();
                }));

    private static IEnumerable<Warning> Arbitrage(PricingContext pricer, BaseCorrelation curve, Swap[] tranches)
    {
        var legs = pricer.WithoutProgress.Legs(curve, tranches);

        // On a surface, each maturity has its own curve, so the same tranche can also lose less by a later maturity.
        var acrossMaturities =
            from priced in pricer
                .BySchedule(tranches)
                .SelectMany(each =>
                    each.Places.Select(i =>
                        (Tranche: (Tranche)tranches[i], each.Pricer.Timeline.Maturity, legs[i].ExpectedLoss)
                    )
                )
            orderby priced.Maturity
            group priced by (priced.Tranche.Attach, priced.Tranche.Detach) into same
            from pair in Enumerable.Zip(same, same.Skip(1))
            where pair.Second.ExpectedLoss < pair.First.ExpectedLoss - 1e-5
            select new Warning(
                WarningCode.LossFallsWithTime,
                "",
                $"the {Text.Strikes(same.Key.Attach, same.Key.Detach)} tranche is expected to lose less in {Text.Rounded(pair.Second.Maturity)} years than in {Text.Rounded(pair.First.Maturity)}"
            );
        return legs.SelectMany(priced => priced.Warnings)
            .Concat(acrossMaturities)
            .Select(warning => warning with { Path = "model.points" })
            .Distinct();
    }

    private static CalibrationReport WithBaseCorrelation(
        CalibrationReport report,
        ResolvedDeal book,
        StrikeInterpolation interpolation,
        StrikeMapping mapping
    )
    {
        var (pricer, quotes) = (book.Context, book.Swaps);
        var groups = pricer
            .BySchedule(quotes)
            .GroupBy(
                group => group.Pricer.Timeline.Maturity,
                (_, same) => (same.First().Pricer, Places: same.SelectMany(each => each.Places).ToArray())
            )
            .ToArray();
        var strikes = (
            from maturity in groups
            from solved in Enumerable.Zip(
                maturity.Places,
                BaseBootstrap.Solve(maturity.Pricer, [.. maturity.Places.Select(i => (Tranche)quotes[i])])
            )
            orderby solved.First
            select (
                Place: solved.First,
                Strike: solved.Second,
                Years: groups.Length > 1 ? maturity.Pricer.Timeline.Maturity : (double?)null
            )
        ).ToArray();
        ValueArray<BasePoint> points =
        [
            .. strikes
                .Where(s => s.Strike.Correlation is not null)
                .Select(s => new BasePoint(((Tranche)quotes[s.Place]).Detach, s.Strike.Correlation!.Value)
                {
                    Years = s.Years,
                })
                .DistinctBy(point => (point.Years, point.Detach))
                .OrderBy(point => (point.Years, point.Detach)),
        ];

        var curve = points.Count == 0 ? null : new BaseCorrelation(points) { Interpolation = interpolation };
        return report with
        {
            Results =
            [
                .. report.Results.Select(
                    (result, i) => result with { BaseCorrelation = strikes[i].Strike.Correlation }
                ),
            ],
            Model =
                curve is null || mapping == StrikeMapping.None
                    ? curve
                    : curve with
                    {
                        Mapping = mapping,
                        IndexPortfolio = book.Curves,
                    },
            Complete = curve is not null && !strikes.Any(s => s.Strike.Failed),
            Warnings =
            [
                .. strikes
                    .Where(s => s.Strike.Reason is not null)
                    .Select(s => s.Strike.Reason! with { Path = DealResolution.PathOf(s.Place) }),
                .. report.Warnings,
                .. curve is null
                    ? []
                    : Arbitrage(
                        pricer,
                        curve,
                        [.. strikes.Where(s => s.Strike.Correlation is not null).Select(s => quotes[s.Place])]
                    ),
            ],
        };
    }

    private static IEnumerable<Warning> Unsolved(ImpliedValues found, ModelParameter parameter, Swap quote, int product)
    {
        if (found.Reachable is not var (lowest, highest))
            yield break;

        var name = parameter.Name;
        yield return new(
            WarningCode.NoSolution,
            DealResolution.PathOf(product),
            highest - lowest < 1e-3
                ? $"this product's spread is {Text.Rounded(lowest)} bp whatever the {name}, so its quote implies none"
                : $"no {name} from {Text.Rounded(parameter.ValueAt(0))} to {Text.Rounded(parameter.ValueAt(1))} gives {Text.Show(quote.RunningBp)} bp: at this upfront, spreads reach from {Text.Rounded(lowest)} to {Text.Rounded(highest)} bp"
        );
    }

    private static ModelParameter Choose(ModelParameter[] parameters, string? name) =>
        name is null
            ? parameters[0]
            : Array.Find(parameters, parameter => parameter.Name == name)
                ?? throw new AbortException(
                    FaultKind.Unrecognised,
                    "calibration.parameter",
                    Text.Quoted(name),
                    Text.OneOf(parameters.Select(parameter => parameter.Name))
                );

    private static void RequireBaseQuotes(Check check, Deal deal)
    {
        if (deal.Model is not (null or Gaussian or BaseCorrelation))
            check.Fail(
                FaultKind.Conflict,
                "model",
                "a model that base correlation is not defined on",
                "none, gaussian or baseCorrelation"
            );
        check.Each("products", deal.Products, Limits.Products, static (product, check) =>
            _ = product is Tranche || check.Fail(FaultKind.Conflict, "", "another product", "a tranche")
        );
        Model.RefuseLoadings(check, deal.Portfolio);
    }

    private static void RequireQuotes(Check check, Deal deal)
    {
        deal.RequireSwaps(check);
        if (deal.Method.Simulates)
            check.Fail(
                FaultKind.Conflict,
                "method",
                "simulation, whose noise would hide or invent roots",
                "recursion, fourier or largePool"
            );
        check.Each("products", deal.Products, Limits.Products, static (product, check) =>
        {
            if (product is Cds)
                check.Fail(
                    FaultKind.Conflict,
                    "",
                    "a product whose price does not depend on a model",
                    "a tranche or a basket; quote the index under index"
                );
        });
    }
}
