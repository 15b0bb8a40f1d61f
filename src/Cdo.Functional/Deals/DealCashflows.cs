using Cdo.Functional.Cashflows;
using Cdo.Functional.Models;
using Cdo.Functional.Pricing;
using Cdo.Functional.Products;
using Cdo.Functional.Risk;
using Cdo.Functional.Simulation;

namespace Cdo.Functional.Deals;

/// <summary>Shows where the cash of funded products goes. Note rates that were left out are solved first.</summary>
public static class DealCashflows
{
    /// <summary>The ledgers under the defaults stated, or under none.</summary>
    public static Fin<LedgerReport> Cashflows(
        this Deal deal,
        ValueArray<StatedDefault> defaults = default,
        Execution? execution = null
    ) =>
        Call.Run(execution, call =>
            Checked(deal, call)
                .And(check => Validate(check, defaults, deal.Portfolio, deal.Schedule.Extent(deal.DatingOf()).Years))
                .Then(() =>
                    Ledgers(
                        deal,
                        call,
                        null,
                        [
                            .. defaults.Select(one => new AssetDefault(
                                one.Row,
                                one.Years,
                                one.Recovery ?? deal.Portfolio.Names[one.Row].Recovery.Resolve().Mean
                            )),
                        ]
                    )
                )
        );

    /// <summary>The ledgers on one path of the deal's simulation, counted from 0.</summary>
    public static Fin<LedgerReport> CashflowsOnPath(this Deal deal, long path, Execution? execution = null) =>
        Call.Run(execution, call =>
        {
            var check = Checked(deal, call);
            check.Within("path", path, new(0, 1e11));
            return check.Then(() => Ledgers(deal, call, path, []));
        });

    internal static ProductPrice Price(ResolvedDeal book, Product product, int place, List<Warning> warnings)
    {
        var (collateral, samplers, settings) = Prepare(book, product);
        settings.RefuseIfUnaffordable(collateral.Pool);
        if (product is MortgageCdo mortgages)
        {
            var equity = new MortgagePool(mortgages, collateral).Price(samplers, settings, book.Context.Call);
            warnings.AddRange(
                Warning.IfInaccurate(DealResolution.PathOf(place), equity.ErrorBp, settings.TargetErrorBp)
            );
            return equity;
        }

        var price = new ParSolver(
            new CashValuation((CashflowCdo)product, collateral, samplers, settings, book.Context.Call),
            settings
        ).Price(out _);
        foreach (var (j, note) in price.Notes.Index())
        {
            var path = $"{DealResolution.PathOf(place)}.notes[{Text.Show(j)}]";
            if (note.HighestValue is { } highest)
                warnings.Add(
                    new(
                        WarningCode.NoParCoupon,
                        path,
                        $"no coupon brings this note to its par of {Text.Show(((CashflowCdo)product).Notes[j].Principal)}: it is worth at most {Text.Rounded(highest)}"
                    )
                );
            warnings.AddRange(Warning.IfInaccurate(path, note.ErrorBp, settings.TargetErrorBp));
        }

        static double? Known(Fin<double> figure) => figure.Map(value => (double?)value).OrElse(null);
        return price with
        {
            DiversityScore = book.Model is Copula copula
                ? Known(
                    Marginal(book)
                        .DiversityScore(
                            copula,
                            book.Context.Timeline.Maturity,
                            book.Context.Call.WithoutProgress.Settings
                        )
                )
                : null,
            MoodysDiversityScore = Known(book.Given.MoodysDiversityScore()),
            WeightedAverageRatingFactor = Known(book.Given.WeightedAverageRatingFactor()),
        };
    }

    private static void Validate(Check check, ValueArray<StatedDefault> defaults, Portfolio portfolio, double maturity)
    {
        var counts = new int[portfolio.Names.Count];
        _ = defaults is [] || check.Each("defaults", defaults, Limits.Rows, (one, check) =>
            {
                check.Within("years", one.Years, Limits.Years with { High = maturity });
                check.Within("recovery", one.Recovery, Interval.Unit);
                if (
                    check.Within("row", one.Row, new(0, counts.Length - 1))
                    && portfolio.Names[one.Row] is var name
                    && ++counts[one.Row] > (name.Defaulted ? 0 : name.Count)
                )
                    check.Fail(
                        FaultKind.Conflict,
                        "row",
                        $"more defaults than {portfolio.DescribeRow(one.Row)} has surviving names",
                        "one for each name at most"
                    );
            });
    }

    private static Check Checked(Deal deal, Call execution) =>
        Deal.Checked(deal, execution, deal?.NeedsModel() ?? false)
            .And(check =>
                _ =
                    deal!.Products.Any(product => product is not Swap)
                    || check.Fail(FaultKind.Missing, "products", "only swaps", "a cashflowCdo or a mortgageCdo")
            );

    /// <summary>The portfolio as functions on a model want it: with curves, unless the model supplies them.</summary>
    private static Portfolio Marginal(ResolvedDeal book) => book.Model is Affine ? book.Given : book.Curves;

    /// <summary>Funded products are always simulated: under another method, with the default settings.</summary>
    private static (Collateral, Func<DefaultSampler>, MonteCarlo) Prepare(ResolvedDeal book, Product product)
    {
        var (settings, years) = (book.Context.Method as MonteCarlo ?? new MonteCarlo(), book.Context.Timeline.Maturity);
        if (product is CashflowCdo { BinomialExpansion: true })
            book = book.With(
                Marginal(book)
                    .BinomialExpansion((Copula)book.Model!, years, book.Context.Call.WithoutProgress.Settings)
                    .OrAbort()
            ) with
            {
                Model = null,
            };

        var (pricer, model) = book.Context.Fitted(book.Model, []);
        return (
            new Collateral(pricer),
            (
                model is JointModel joint && product is not MortgageCdo { Method: MortgageMethod.AsPublished }
                    ? joint
                    : new Gaussian(0)
            )
                .CreateSamplers(pricer.Pool, years, pricer.Pool.Meter)
                .Throwing(),
            settings
        );
    }

    private static LedgerReport Ledgers(Deal deal, Call execution, long? path, AssetDefault[] stated)
    {
        var book = DealResolution.Of(deal, execution);
        Ledger Of(Product product)
        {
            if (
                path is null
                && product
                    is CashflowCdo { BinomialExpansion: true }
                        or CashflowCdo { Waterfall.RiskyReinvestment: true }
            )
                throw new AbortException(
                    FaultKind.Conflict,
                    "defaults",
                    "stated defaults for a deal whose bonds the model makes up",
                    "a simulated path"
                );

            var (collateral, samplers, settings) = Prepare(book, product);
            var paths = new CashPaths(
                collateral,
                samplers(),
                settings,
                product is CashflowCdo { Waterfall.RiskyReinvestment: true }
            );
            var defaults = path is { } index ? paths.Defaults(index).ToArray() : stated;
            if (product is not CashflowCdo cdo)
                return new MortgagePool((MortgageCdo)product, collateral).Ledger(defaults);

            double[] rates = [.. cdo.Notes.Select(note => note.GivenRate ?? 0)];
            if (cdo.Notes.Any(note => note.GivenRate is null))
                new ParSolver(
                    new CashValuation(cdo, collateral, samplers, settings, book.Context.Call),
                    settings
                ).Price(out rates);
            List<CashflowEntry> entries = [];
            paths.Collect(defaults);
            new WaterfallFold(cdo, collateral).Run(paths.Periods, paths.Vintages, rates, entries);
            return new CashflowLedger([.. entries]);
        }

        return new LedgerReport
        {
            Results =
            [
                .. deal
                    .Products.Where(product => product is not Swap)
                    .Select(product => Of(product) with { Id = product.Id }),
            ],
        };
    }

    private static Func<DefaultSampler> Throwing(this SamplerFactory factory) => () => factory().OrAbort();
}
