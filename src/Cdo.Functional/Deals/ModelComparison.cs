using Cdo.Functional.Calibration;
using Cdo.Functional.Models;
using Cdo.Functional.Numerics;

namespace Cdo.Functional.Deals;

/// <summary>Compares models on a history of quotes.</summary>
public static class ModelComparison
{
    /// <summary>
    /// For each model: implies each day's hazard from the index and its dependence from the equity tranche, chooses the
    /// shape with the least mean absolute error on the other tranches, and tests that error against every other model's.
    /// </summary>
    public static Fin<ComparisonReport> Compare(this Study study, Execution? execution = null) =>
        Call.Run(execution, call => new Check(call)
                .Part("", study)
                .Then(() =>
                {
                    var resolved = study
                        .Days.Select(
                            (day, d) =>
                                new Check()
                                    .Then(() => DealResolution.Of(study.DealOf(day), call.OnOneThread))
                                    .IfFail(error =>
                                        throw new AbortException([
                                            .. error
                                                .Faults()
                                                .Select(fault =>
                                                    fault.EndsCall
                                                        ? fault
                                                        : fault with
                                                        {
                                                            Path =
                                                                $"days[{Text.Show(d)}].{fault.Path.Replace("portfolio.names[0].spreadBp", "indexSpreadBp", StringComparison.Ordinal)}",
                                                        }
                                                ),
                                        ])
                                    )
                        )
                        .ToArray();
                    FitDay[] days =
                    [
                        .. resolved.Select((deal, d) => new FitDay(deal.Context, [.. study.Days[d].Tranches])),
                    ];
                    ModelParameter Dependence(Copula model) =>
                        model.Parameters(days[0].Context.Pool, days[0].Context.Timeline.Maturity)[0];
                    foreach (var dependence in study.Models.Select(Dependence))
                        dependence
                            .WithValue(dependence.ValueAt(0))
                            .RequireSuits(resolved[0].Curves, days[0].Context.Timeline.Maturity, call)
                            .OrAbort();

                    var fits = study
                        .Models.Select(
                            (model, m) =>
                                ModelFit.Fit(model, days, study.FitShapes, call, share =>
                                    call.ReportProgress((m + share) / study.Models.Count)
                                )
                        )
                        .ToArray();
                    var daily = Array.ConvertAll(fits, fit =>
                        Array.ConvertAll(fit.Days, day => day.ErrorsBp.Skip(1).Sum())
                    );
                    return new ComparisonReport
                    {
                        Results =
                        [
                            .. fits.Select(
                                (fit, m) =>
                                    new ModelScore
                                    {
                                        Model = Dependence(fit.Model)
                                            .WithValue(
                                                Math.Min(
                                                    fit.Days.Average(day => day.Implied),
                                                    fit.Days.Max(day => day.Implied)
                                                )
                                            ),
                                        MeanAbsoluteErrorBp = daily[m].Average(),
                                        ErrorsByTrancheBp =
                                        [
                                            .. days[0]
                                                .Quotes.Select((_, i) => fit.Days.Average(day => day.ErrorsBp[i])),
                                        ],
                                        ImpliedByDay = [.. fit.Days.Select(day => day.Implied)],
                                    }
                            ),
                        ],
                        Tests =
                        [
                            .. from a in Enumerable.Range(0, fits.Length)
                            from b in Enumerable.Range(0, fits.Length)
                            where a < b
                            select Test(a, b, [.. daily[a].Zip(daily[b], (x, y) => x - y)]),
                        ],
                        Warnings =
                        [
                            .. from fit in fits.Index()
                            from day in fit.Item.Days.Index()
                            where !day.Item.Matched
                            select new Warning(
                                WarningCode.NoSolution,
                                $"days[{Text.Show(day.Index)}].tranches[0]",
                                $"models[{Text.Show(fit.Index)}] cannot reach this equity quote, and was used at its nearest, {Text.Rounded(day.Item.ErrorsBp[0])} bp away"
                            ),
                        ],
                    };
                }));

    private static PairedTest Test(int first, int second, double[] differences)
    {
        var mean = differences.Average();
        var deviation = Math.Sqrt(
            differences.Sum(difference => Math.Pow(difference - mean, 2)) / (differences.Length - 1)
        );
        return deviation > 1e-9 && Math.Sqrt(differences.Length) * mean / deviation is var z
            ? new(first, second, mean, z, StandardNormal.Cdf(-z))
            : new(first, second, mean, null, null);
    }
}
