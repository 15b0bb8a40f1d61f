using Cdo.Functional.Calibration;
using Cdo.Functional.Models;
using Cdo.Functional.Numerics;

namespace Cdo.Functional.Deals;

/// <summary>How well one model prices a history.</summary>
public sealed record ModelScore
{
    /// <summary>The model with its fitted shape, at the mean of the implied dependence.</summary>
    public required Copula Model { get; init; }

    /// <summary>The mean over days of the summed absolute spread errors of all tranches but equity.</summary>
    public required double MeanAbsoluteErrorBp { get; init; }

    /// <summary>The mean absolute error of each tranche. Equity's is zero when it can be matched.</summary>
    public required ValueArray<double> ErrorsByTrancheBp { get; init; }

    /// <summary>The correlation, or other measure of dependence, that each day's equity quote implies.</summary>
    public required ValueArray<double> ImpliedByDay { get; init; }
}

/// <summary>A paired Z-test on two models' daily errors: Nimmanunta (2006), section 4.3.1.</summary>
/// <param name="First">The index of one model.</param>
/// <param name="Second">The index of a later one.</param>
/// <param name="MeanDifferenceBp">The first's error less the second's.</param>
/// <param name="Z">That over its standard error. Null if the difference never varies, as with one day.</param>
/// <param name="PValue">The chance of so high a Z if the second model were no better.</param>
public sealed record PairedTest(int First, int Second, double MeanDifferenceBp, double? Z, double? PValue);

/// <summary>One score for each model, in the study's order.</summary>
public sealed record ComparisonReport : Report
{
    /// <summary>The scores.</summary>
    public required ValueArray<ModelScore> Results { get; init; }

    /// <summary>A test for each pair of models.</summary>
    public required ValueArray<PairedTest> Tests { get; init; }
}

/// <summary>Compares models on a history of quotes.</summary>
public static class ModelComparison
{
    /// <summary>
    /// For each model: implies each day's hazard from the index and its dependence from the equity tranche, chooses the
    /// shape with the least mean absolute error on the other tranches, and tests that error against every other model's.
    /// </summary>
    public static Fin<ComparisonReport> Compare(this Study study, Execution? execution = null) =>
        new Check(execution)
            .Part("", study)
            .Then(running =>
            {
                var resolved = study
                    .Days.Select(
                        (day, d) =>
                            new Check()
                                .Then(() =>
                                    DealResolution.Of(study.DealOf(day), running.WithoutProgress with { Threads = 1 })
                                )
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
                        .Require(resolved[0].Curves, days[0].Context.Timeline.Maturity, running);

                var fits = study
                    .Models.Select(
                        (model, m) =>
                            ModelFit.Fit(model, days, study.FitShapes, running, share =>
                                running.Progress?.Report((m + share) / study.Models.Count)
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
                                        .. days[0].Quotes.Select((_, i) => fit.Days.Average(day => day.ErrorsBp[i])),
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
            });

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
