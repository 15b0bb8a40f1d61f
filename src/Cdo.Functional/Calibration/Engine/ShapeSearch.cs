using Cdo.Functional.Models;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace Cdo.Functional.Calibration;

/// <summary>
/// Searches for the shape of a model, such as its degrees of freedom or skew, with the least mean pricing error. It
/// works in angles: a parameter stands at the position (1 + sin angle) / 2 of its range, so the search has no bounds.
/// </summary>
internal sealed class ShapeSearch
{
    private const int MostSimplexSteps = 400;
    private const double SimplexTolerance = 1e-4;

    /// <summary>The simplex's test of convergence is relative, so the error is lifted off zero.</summary>
    private const double ErrorOffsetBp = 10;

    /// <summary>For progress only: the usual number of trials for each parameter.</summary>
    private const double UsualTrials = 60;

    /// <summary>A second, smaller simplex guards against a first that has collapsed on a kink.</summary>
    private static readonly ValueArray<double> SimplexSizes = [0.3, 0.03];

    private readonly QuotedSwaps[] days;
    private readonly Action<double> reportProgress;
    private readonly Call call;
    private readonly int dimensions;
    private readonly Copula neutral;
    private int trials;
    private ModelFit latest;

    /// <summary>The best fit of all, which may be the shape that was given.</summary>
    private ModelFit best;

    /// <summary>The best of the trials, from which each simplex starts.</summary>
    private Vector<double> bestAngles;
    private double bestTrialErrorBp = double.PositiveInfinity;

    private ShapeSearch(ModelFit start, QuotedSwaps[] days, Action<double> reportProgress, Call call)
    {
        this.days = days;
        this.reportProgress = reportProgress;
        this.call = call;
        dimensions = start.Model.ShapeParameters().Length;
        latest = start;
        best = start;
        bestAngles = Vector<double>.Build.Dense(dimensions);

        // One parameter's range can depend on another's value, so every trial starts from the middle of all ranges.
        neutral = start.Model;
        for (var i = dimensions - 1; i >= 0; i--)
            neutral = SetShape(neutral, i, position: 0.5);
    }

    /// <summary>The best fit that is found, which is never worse than the one to start from.</summary>
    public static Fin<ModelFit> Improve(ModelFit start, QuotedSwaps[] days, Action<double> reportProgress, Call call)
    {
        var search = new ShapeSearch(start, days, reportProgress, call);
        return search.dimensions == 0
            ? start
            : Fallible.Search<Vector<double>, ModelFit>(search.TryShape, search.Minimise);
    }

    private static Copula SetShape(Copula model, int parameter, double position) =>
        ImpliedParameters.ModelAt(model.ShapeParameters()[parameter], position);

    private ModelFit Minimise(Func<Vector<double>, double> errorBp)
    {
        // A coarse grid finds the valley.
        double[] grid = dimensions > 2 ? [-0.7, 0.7] : [-1, -0.35, 0.35, 1];
        for (var cell = 0; cell < Math.Pow(grid.Length, dimensions); cell++)
            errorBp(
                Vector<double>.Build.Dense(dimensions, i => grid[cell / (int)Math.Pow(grid.Length, i) % grid.Length])
            );

        var objective = ObjectiveFunction.Value(angles => ErrorOffsetBp + errorBp(angles));
        foreach (var size in SimplexSizes)
        {
            try
            {
                var steps = Vector<double>.Build.Dense(dimensions, size);
                NelderMeadSimplex.Minimum(objective, bestAngles, steps, SimplexTolerance, MostSimplexSteps);
            }
            catch (MaximumIterationsException)
            {
                // This is how MathNet says that it ran out of steps. The best point met so far stands.
            }
        }

        return best;
    }

    private Fin<double> TryShape(Vector<double> angles)
    {
        trials++;
        reportProgress(1 - Math.Exp(-trials / (UsualTrials * dimensions)));

        var model = neutral;
        for (var i = 0; i < dimensions; i++)
            model = SetShape(model, i, (1 + Math.Sin(angles[i])) / 2);

        if (ModelFit.Evaluate(model, days, latest, call).Failed(out var fit, out var error))
            return error;

        latest = fit;
        var errorBp = fit.MeanErrorBp;
        if (errorBp < best.MeanErrorBp)
            best = fit;
        if (errorBp < bestTrialErrorBp)
        {
            bestTrialErrorBp = errorBp;
            bestAngles = angles.Clone();
        }

        return errorBp;
    }
}
