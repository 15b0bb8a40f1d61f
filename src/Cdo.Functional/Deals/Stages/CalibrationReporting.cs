using Cdo.Functional.Calibration;
using Cdo.Functional.Models;
using Cdo.Functional.Products;
using Cdo.Functional.Valuation;

namespace Cdo.Functional.Deals;

/// <summary>
/// The stages after resolving for a calibration: what each quote implies alone, and then the base correlations.
/// </summary>
internal static class CalibrationReporting
{
    /// <summary>A spread that moves by less than this over a parameter's whole range does not depend on it.</summary>
    private const double FixedSpreadBp = 1e-3;

    /// <summary>
    /// For a valid deal whose products are all quotes. With no copula of its own, it takes the Gaussian.
    /// </summary>
    public static Fin<CalibrationReport> SolveQuotes(Deal deal, ResolvedMarket market, Call call)
    {
        var quoted = new QuotedSwaps(market.Context, market.Horizon, [.. deal.Products.Cast<Swap>()]);
        var copula = deal.Model?.ConditionalLaw ?? new Gaussian(Correlation: 0);
        var settings = deal.Calibration ?? new CalibrationSettings();
        var isGaussian = copula.GaussianCorrelation is not null;
        var hasBaseCorrelation =
            isGaussian
            && quoted.Quotes.All(quote => quote is Tranche)
            && deal.Portfolio.Names.All(name => name.Loading is null);

        return from parameter in ChooseParameter(
                copula.Parameters(market.Context.Pool, deal.LastMaturity()),
                settings.Parameter
            )
            let empty = ListQuotes(quoted, parameter, market)
            from implied in isGaussian && !settings.Compound
                ? empty
                : AddImpliedValues(empty, quoted, parameter, isGaussian, call)
            from report in hasBaseCorrelation
                ? AddBaseCorrelations(implied, deal, market, settings.Mapping, call)
                : implied
            select report;
    }

    /// <summary>By default the first, which is the model's measure of dependence.</summary>
    private static Fin<ModelParameter> ChooseParameter(ModelParameter[] parameters, string? name)
    {
        if (name is null)
            return parameters[0];
        if (Array.Find(parameters, parameter => parameter.Name == name) is { } named)
            return named;

        var known = Text.OneOf(parameters.Select(parameter => parameter.Name));
        return new Fault(FaultKind.Unrecognised, "calibration.parameter", Text.Quoted(name), known);
    }

    private static CalibrationReport ListQuotes(QuotedSwaps quoted, ModelParameter parameter, ResolvedMarket market) =>
        new()
        {
            Results = [.. quoted.Quotes.Select(quote => new ImpliedQuote { Id = quote.Id })],
            Parameter = parameter.Name,
            Complete = false,
            Warnings = [.. market.Warnings],
        };

    /// <summary>The model to price with takes the lowest value that gives the first quote.</summary>
    private static Fin<CalibrationReport> AddImpliedValues(
        CalibrationReport report,
        QuotedSwaps quoted,
        ModelParameter parameter,
        bool isGaussian,
        Call call
    )
    {
        if (ImpliedParameters.Solve(quoted, parameter, call).Failed(out var implied, out var error))
            return error;

        ImpliedQuote AddValues(ImpliedQuote result, ImpliedValues found) =>
            result with
            {
                CompoundCorrelations = isGaussian ? found.Values : (ValueArray<double>?)null,
                ParameterValues = isGaussian ? (ValueArray<double>?)null : found.Values,
                Reachable = found.Reachable,
            };

        var unreachable =
            from place in Enumerable.Range(0, implied.Length)
            let reachable = implied[place].Reachable
            where reachable is not null
            select new Warning(
                WarningCode.NoSolution,
                Deal.PathOfProduct(place),
                ExplainUnreachable(quoted.Quotes[place], parameter, reachable)
            );
        var model = implied[0].Values is [var lowest, ..] ? parameter.WithValue(lowest) : null;
        return report with
        {
            Results = [.. report.Results.Zip(implied, AddValues)],
            Model = model,
            Complete = model is not null,
            Warnings = [.. report.Warnings, .. unreachable],
        };
    }

    private static string ExplainUnreachable(Swap quote, ModelParameter parameter, SpreadRange reachable)
    {
        var lowestBp = Text.Rounded(reachable.LowestBp);
        if (reachable.HighestBp - reachable.LowestBp < FixedSpreadBp)
            return $"this product's spread is {lowestBp} bp whatever the {parameter.Name}, so its quote implies none";

        return $"no {parameter.Name} from {Text.Rounded(parameter.ValueAt(0))} to {Text.Rounded(parameter.ValueAt(1))} "
            + $"gives {Text.Show(quote.RunningBp)} bp: "
            + $"at this upfront, spreads reach from {lowestBp} to {Text.Rounded(reachable.HighestBp)} bp";
    }

    /// <summary>
    /// The curve becomes the model to price with, and is searched for arbitrage among the quotes that it solves.
    /// </summary>
    private static Fin<CalibrationReport> AddBaseCorrelations(
        CalibrationReport report,
        Deal deal,
        ResolvedMarket market,
        StrikeMapping mapping,
        Call call
    )
    {
        Tranche[] quotes = [.. deal.Products.Cast<Tranche>()];
        if (BaseSurface.Solve(market.Context, quotes, call).Failed(out var surface, out var error))
            return error;

        var withStrikes = AddStrikes(report, surface.Strikes);
        if (surface.Points is [])
            return withStrikes with { Model = null, Complete = false };

        var interpolation = deal.Model?.CorrelationByStrike?.Interpolation ?? StrikeInterpolation.ExpectedLoss;
        var curve = new BaseCorrelation(surface.Points) { Interpolation = interpolation };
        Tranche[] solvedQuotes = [.. quotes.Where((_, place) => surface.Strikes[place].Correlation is not null)];
        return from arbitrage in BaseArbitrage.FindIn(market.Context, curve, solvedQuotes, call)
            select withStrikes with
            {
                Model =
                    mapping == StrikeMapping.None
                        ? curve
                        : curve with
                        {
                            Mapping = mapping,
                            IndexPortfolio = market.Curves,
                        },
                Complete = !surface.Strikes.Any(strike => strike.IsUnsolved),
                Warnings = [.. withStrikes.Warnings, .. arbitrage],
            };
    }

    private static CalibrationReport AddStrikes(CalibrationReport report, BaseStrike[] strikes)
    {
        var reasons =
            from place in Enumerable.Range(0, strikes.Length)
            let reason = strikes[place].Reason
            where reason is not null
            select reason with
            {
                Path = Deal.PathOfProduct(place),
            };
        return report with
        {
            Results =
            [
                .. report.Results.Zip(strikes, (result, strike) =>
                    result with
                    {
                        BaseCorrelation = strike.Correlation,
                    }
                ),
            ],
            Warnings = [.. reasons, .. report.Warnings],
        };
    }
}
