using Cdo.Functional.Kernels;
using Cdo.Functional.Numerics;
using MathNet.Numerics.Interpolation;

namespace Cdo.Functional.Models;

/// <summary>
/// First passage of a Meixner process that is watched every quarter. There is no closed form, so default probabilities
/// come from a <see cref="PassageGrid"/>.
/// </summary>
/// <param name="Alpha">The weight of the tails of a year's change.</param>
/// <param name="Beta">Its skew.</param>
internal sealed record MeixnerPassage(double Alpha, double Beta) : FirstPassage
{
    // The grids are tuned: the cost of a step grows with the square of the points. Each reaches some standard
    // deviations above the greatest distance that is read from it. A fit needs more digits than a crossing, which
    // takes only a correction from its grid.
    private const int FitPoints = 512;
    private const double FitMargin = 8;
    private const int CrossingPoints = 128;
    private const double CrossingMargin = 7;

    /// <summary>
    /// A barrier this many standard deviations away is taken to be met only by paths that end below it.
    /// </summary>
    private const double RemoteDistance = 12;

    // The excess log-odds are sampled where the barrier ends at sinh(spacing j), from about -8 to 1.5 deviations.
    private const int FirstSample = -7;
    private const int Samples = 11;
    private const double SampleSpacing = 0.4;

    // Bounds that keep the excess sound in the tails, where the grid's error is as large as the probabilities.
    private const double LeastProbability = 1e-9;
    private const double GreatestExcess = 5;

    public override double Step => 0.25;

    public override bool IsContinuous => false;

    /// <summary>Over t years, the standardised change is Meixner with alpha / sqrt(t) and the same beta.</summary>
    public override Fin<Distribution> TabulateIncrement(double years, WorkMeter meter) =>
        new MeixnerLaw(Alpha / Math.Sqrt(years), Beta).Resolve("model", meter);

    public override Func<double, double[]> DefaultProbabilitiesByDistance(
        double slope,
        int steps,
        Distribution stepIncrement,
        WorkMeter meter
    )
    {
        var grid = new PassageGrid(FitPoints, Spacing: (LinearBarrier.GreatestDistance + FitMargin) / FitPoints);
        var byStep = grid.SolveBackwards(stepIncrement, Math.Sqrt(Step), slope * Step, steps, meter);
        return distance => Array.ConvertAll(byStep, probabilities => grid.Interpolate(probabilities, distance));
    }

    /// <summary>
    /// Every path that ends below the barrier has met it. Paths that end above it after touching it add to the odds,
    /// and that small, smooth excess is what is sampled and interpolated.
    /// </summary>
    public override Fin<Distribution> TabulateCrossing(double distance, double share, double years, WorkMeter meter)
    {
        var variance = share * years;
        if (TabulateIncrement(variance, meter).Failed(out var wholeChange, out var error))
            return error;

        var steps = Math.Max(1, (int)Math.Round(years / Step));
        var deviation = Math.Sqrt(variance);
        if (steps == 1 || distance > RemoteDistance * deviation)
            return wholeChange;
        if (TabulateIncrement(variance / steps, meter).Failed(out var stepChange, out error))
            return error;

        var grid = new PassageGrid(CrossingPoints, Spacing: (distance + (CrossingMargin * deviation)) / CrossingPoints);
        double SampleExcess(double end)
        {
            var risePerStep = ((end * deviation) + distance) / steps;
            var byStep = grid.SolveBackwards(stepChange, deviation / Math.Sqrt(steps), risePerStep, steps, meter);
            var meets = grid.Interpolate(byStep[^1], distance);
            var endsBelow = wholeChange.Cdf(Lane.Broadcast(end))[0];
            return ComputeExcessLogOdds(meets, endsBelow);
        }

        double[] ends = [.. Enumerable.Range(FirstSample, Samples).Select(j => Math.Sinh(SampleSpacing * j))];
        var excess = CubicSpline.InterpolatePchipSorted(ends, Array.ConvertAll(ends, SampleExcess));
        return new RaisedOddsDistribution(wholeChange, excess, ends[0], ends[^1]);
    }

    /// <summary>The log-odds of meeting the barrier, less those of ending below it.</summary>
    private static double ComputeExcessLogOdds(double meets, double endsBelow)
    {
        var below = Math.Clamp(endsBelow, LeastProbability, 1 - LeastProbability);
        var oddsOfMeeting = Math.Max(meets, below) / Math.Max(LeastProbability, 1 - meets);
        var oddsRatio = oddsOfMeeting * (1 - below) / below;
        return Math.Clamp(Math.Log(oddsRatio), 0, GreatestExcess);
    }
}
