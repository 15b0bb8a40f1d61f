using Cdo.Functional.Models;
using Cdo.Functional.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace Cdo.Functional.Calibration;

/// <summary>Fits a model to a history of quotes: Nimmanunta (2006), sections 3.4.1 and 4.3.1.</summary>
internal static class ModelFit
{
    private const int MostSteps = 400;

    /// <summary>The shape with the least mean absolute pricing error, each day's dependence being implied from its equity tranche.</summary>
    public static (Copula Model, DayFit[] Days) Fit(
        Copula start,
        FitDay[] days,
        bool fitShape,
        Call execution,
        Action<double> progress
    )
    {
        var best = (Model: start, Days: Evaluate(start, days, null, execution));
        var count = fitShape ? start.ShapeParameters().Length : 0;
        if (count == 0)
            return best;

        // One shape parameter's range can depend on another's value, so they are set in order, from a neutral model.
        Copula Set(Copula model, int i, double position) =>
            model.ShapeParameters()[i] is var parameter ? parameter.WithValue(parameter.ValueAt(position)) : model;
        var neutral = Enumerable.Range(0, count).Reverse().Aggregate(start, (model, i) => Set(model, i, 0.5));
        var (trials, latest, leader) = (
            0,
            best.Days,
            (Error: double.PositiveInfinity, Point: Vector<double>.Build.Dense(count))
        );
        double Error(Vector<double> point)
        {
            progress(1 - Math.Exp(-++trials / (60.0 * count)));
            var model = Enumerable
                .Range(0, count)
                .Aggregate(neutral, (model, i) => Set(model, i, (1 + Math.Sin(point[i])) / 2));
            latest = Evaluate(model, days, latest, execution);
            best = Total(latest) < Total(best.Days) ? (model, latest) : best;
            leader = Total(latest) < leader.Error ? (Total(latest), point.Clone()) : leader;
            return Total(latest);
        }

        // A coarse grid finds the valley. A second simplex guards against one that has collapsed on a kink.
        double[] grid = count > 2 ? [-0.7, 0.7] : [-1, -0.35, 0.35, 1];
        for (var cell = 0; cell < Math.Pow(grid.Length, count); cell++)
            Error(Vector<double>.Build.Dense(count, i => grid[cell / (int)Math.Pow(grid.Length, i) % grid.Length]));
        foreach (var size in (double[])[0.3, 0.03])
        {
            try
            {
                // Its test of convergence is relative, so the error is lifted off zero.
                NelderMeadSimplex.Minimum(
                    ObjectiveFunction.Value(point => 10 + Error(point)),
                    leader.Point,
                    Vector<double>.Build.Dense(count, size),
                    1e-4,
                    MostSteps
                );
            }
            catch (MaximumIterationsException)
            {
                // The best point met so far stands.
            }
        }

        return best;
    }

    /// <summary>An equity quote that cannot be matched counts against the shape too.</summary>
    private static double Total(DayFit[] days) => days.Average(day => day.ErrorsBp.Skip(day.Matched ? 1 : 0).Sum());

    private static DayFit[] Evaluate(Copula model, FitDay[] days, DayFit[]? near, Call execution)
    {
        var fits = new DayFit[days.Length];
        execution.WithoutProgress.Loop(
            days.Length,
            () => model,
            (_, d) =>
            {
                var (pricer, quotes) = days[d];
                var dependence = model.Parameters(pricer.Pool, pricer.Timeline.Maturity)[0];
                Copula At(double position) => dependence.WithValue(dependence.ValueAt(position));
                var (position, matched) = MonotoneRoot.Find(
                    u => pricer.Legs(At(u), quotes[0])[0].Value(quotes[0]),
                    Math.Clamp(near?[d].Position ?? 0.35, 0.05, 0.9),
                    1e-6
                );
                fits[d] = new DayFit(
                    position,
                    dependence.ValueAt(position),
                    matched,
                    [
                        .. pricer
                            .Legs(At(position), quotes)
                            .Select((legs, i) => Math.Abs(ImpliedParameters.GapBp(legs, quotes[i]).Value)),
                    ]
                );
            }
        );
        return fits;
    }
}
