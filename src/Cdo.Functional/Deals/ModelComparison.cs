using Cdo.Functional.Calibration;
using Cdo.Functional.Models;
using Cdo.Functional.Numerics;
using Cdo.Functional.Valuation;

namespace Cdo.Functional.Deals;

/// <summary>Compares models on a history of quotes.</summary>
public static class ModelComparison
{
    /// <summary>Daily differences that vary by less than this, in basis points, do not vary.</summary>
    private const double LeastDeviationBp = 1e-9;

    /// <summary>
    /// For each model: implies each day's hazard from the index and its dependence from the equity tranche, chooses the
    /// shape with the least mean absolute error on the other tranches, and tests that error against every other
    /// model's.
    /// </summary>
    public static Fin<ComparisonReport> Compare(this Study study, Execution? execution = null) =>
        Call.Run(execution, call =>
            from valid in new Check(call).Part("", study).Outcome(study)
            from markets in Enumerable.Range(0, valid.Days.Count).Traverse(day => ResolveDay(valid, day, call))
            let days = QuoteDays(valid, markets)
            from suits in valid.Models.Traverse(model => RequireModelSuits(model, markets[0], days[0], call))
            from fits in Enumerable.Range(0, valid.Models.Count).Traverse(model => FitModel(valid, model, days, call))
            select ReportFits(fits, days[0])
        );

    /// <summary>A fault of the day's deal is given at the study's own keys.</summary>
    private static Fin<ResolvedMarket> ResolveDay(Study study, int day, Call call)
    {
        Fault PlaceInStudy(Fault fault)
        {
            var key = fault.Path.Replace("portfolio.names[0].spreadBp", "indexSpreadBp", StringComparison.Ordinal);
            return fault with { Path = $"days[{Text.Show(day)}].{key}" };
        }

        return DealResolution
            .ResolveMarket(study.DealOn(study.Days[day]), extraTimes: [], call)
            .MapFaults(PlaceInStudy);
    }

    private static QuotedSwaps[] QuoteDays(Study study, ResolvedMarket[] markets) =>
        [
            .. study.Days.Zip(markets, (day, market) =>
                new QuotedSwaps(market.Context, market.Horizon, [.. day.Tranches])
            ),
        ];

    /// <summary>The model's own dependence is never used, so it is checked at the lowest.</summary>
    private static Fin<Unit> RequireModelSuits(Copula model, ResolvedMarket market, QuotedSwaps day, Call call)
    {
        var leastDependent = ImpliedParameters.ModelAt(DayFit.DependenceOn(day, model), position: 0);
        return leastDependent.RequireSuits(market.Curves, market.Context.Timeline.Maturity, call);
    }

    private static Fin<ModelFit> FitModel(Study study, int model, QuotedSwaps[] days, Call call)
    {
        void ReportProgress(double shareOfModel) => call.ReportProgress((model + shareOfModel) / study.Models.Count);

        return from asGiven in ModelFit.Evaluate(study.Models[model], days, near: null, call)
            from best in study.FitShapes ? ShapeSearch.Improve(asGiven, days, ReportProgress, call) : asGiven
            select best;
    }

    private static ComparisonReport ReportFits(ModelFit[] fits, QuotedSwaps firstDay) =>
        new()
        {
            Results = [.. fits.Select(fit => ScoreModel(fit, firstDay))],
            Tests =
            [
                .. from first in Enumerable.Range(0, fits.Length)
                from second in Enumerable.Range(0, fits.Length)
                where first < second
                select TestPair(fits, first, second),
            ],
            Warnings = [.. fits.SelectMany(WarnOfUnmatchedDays)],
        };

    /// <summary>Each day's errors, summed over all tranches but the equity.</summary>
    private static double[] DailyErrorsBp(ModelFit fit) =>
        Array.ConvertAll(fit.Days, day => day.ErrorsBp.Skip(1).Sum());

    private static ModelScore ScoreModel(ModelFit fit, QuotedSwaps firstDay)
    {
        // Rounding could take the mean of equal values past them, and so out of range.
        var implied = Array.ConvertAll(fit.Days, day => day.Implied);
        var meanImplied = Math.Min(implied.Average(), implied.Max());
        var tranches = Enumerable.Range(0, firstDay.Quotes.Length);
        return new ModelScore
        {
            Model = DayFit.DependenceOn(firstDay, fit.Model).WithValue(meanImplied),
            MeanAbsoluteErrorBp = DailyErrorsBp(fit).Average(),
            ErrorsByTrancheBp = [.. tranches.Select(tranche => fit.Days.Average(day => day.ErrorsBp[tranche]))],
            ImpliedByDay = [.. implied],
        };
    }

    /// <summary>Z = sqrt(days) x the mean of the daily differences / their standard deviation.</summary>
    private static PairedTest TestPair(ModelFit[] fits, int first, int second)
    {
        double[] differences = [.. DailyErrorsBp(fits[first]).Zip(DailyErrorsBp(fits[second]), (a, b) => a - b)];
        var mean = differences.Average();
        var squares = differences.Sum(difference => Math.Pow(difference - mean, 2));
        var deviation = differences.Length > 1 ? Math.Sqrt(squares / (differences.Length - 1)) : 0;
        if (deviation <= LeastDeviationBp)
            return new PairedTest(first, second, mean, Z: null, PValue: null);

        var z = Math.Sqrt(differences.Length) * mean / deviation;
        return new PairedTest(first, second, mean, z, StandardNormal.Cdf(-z));
    }

    private static IEnumerable<Warning> WarnOfUnmatchedDays(ModelFit fit, int model) =>
        from day in fit.Days.Index()
        where !day.Item.Matched
        let message = $"models[{Text.Show(model)}] cannot reach this equity quote, "
            + $"and was used at its nearest, {Text.Rounded(day.Item.ErrorsBp[0])} bp away"
        select new Warning(WarningCode.NoSolution, $"days[{Text.Show(day.Index)}].tranches[0]", message);
}
