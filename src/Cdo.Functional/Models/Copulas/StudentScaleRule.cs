using Cdo.Functional.Numerics;

namespace Cdo.Functional.Models;

/// <summary>
/// The quadrature rule over the Student copula's scale S, where nu S^2 is chi-squared. It is the trapezoid rule in y,
/// where y^2 = nu (S^2 - 1 - 2 ln S) and y has the sign of ln S. The density of y is proportional to
/// exp(-y^2 / 2) y / (S^2 - 1): the normal's times a factor that changes slowly at any nu. So the rule needs no inverse
/// gamma function.
/// </summary>
/// <param name="Scales">S at each node, in ascending order.</param>
/// <param name="Weights">The probability of each node. They sum to 1.</param>
internal sealed record StudentScaleRule(double[] Scales, double[] Weights)
{
    // The terms of the step, which are tuned. Finer steps cost time in proportion, and coarser ones cost digits.
    private const double PoolBlur = 1.6;
    private const double GreatestPoolBlur = 0.5;
    private const double SlopePerRootDegree = 1.35;
    private const double SlopePerDegree = 2.7;
    private const double DensityTerm = 1.4;
    private const double PayoffTerm = 0.45;

    /// <summary>The tolerance in sqrt(nu) ln S, which is of the size of y: near rounding.</summary>
    private const double RootTolerance = 1e-15;

    /// <summary>Below this, e^x - 1 - x would cancel, and its series is used.</summary>
    private const double SeriesLimit = 1e-3;

    public static StudentScaleRule Create(
        double degrees,
        double leastLoading,
        QuadratureSettings quadrature,
        WorkMeter meter
    )
    {
        var step = ChooseStep(degrees, leastLoading, quadrature);
        var extent = StandardNormal.Distribution.FindRange(quadrature.Tail).High;
        var nodesOnEachSide = (int)Math.Ceiling(extent / step);

        List<double> scales = [];
        List<double> densities = [];
        for (var j = -nodesOnEachSide; j < nodesOnEachSide; j++)
        {
            meter.Spend(WorkCost.StudentScaleNode);
            var y = (j + 0.5) * step;
            var logScale = SolveLogScale(y, degrees);
            scales.Add(Math.Exp(logScale));
            densities.Add(Math.Exp(-y * y / 2) * y / SpecialFunction.ExpM1(2 * logScale));
        }

        var total = densities.Sum();
        return new StudentScaleRule([.. scales], [.. densities.Select(density => density / total)]);
    }

    /// <summary>
    /// The step in y must resolve the density, and the turn of a payoff. Thresholds move with y more steeply at few
    /// degrees. Against that, a payoff is smoothed by the integral over M, by as much as the loading, and by the
    /// randomness of a finite pool.
    /// </summary>
    private static double ChooseStep(double degrees, double leastLoading, QuadratureSettings quadrature)
    {
        var correlation = leastLoading * leastLoading;
        var poolBlur = Math.Min(GreatestPoolBlur, PoolBlur / quadrature.EffectiveNames);
        var smoothing = Math.Sqrt(correlation + ((1 - correlation) * poolBlur));
        var thresholdSlope = (SlopePerRootDegree / Math.Sqrt(degrees)) + (SlopePerDegree / degrees);
        var sharpness = thresholdSlope / smoothing;
        var frequency = Math.Sqrt(DensityTerm + (PayoffTerm * sharpness * sharpness));
        return 1 / (quadrature.Density * frequency);
    }

    /// <summary>Solves y = sign(u) sqrt(nu (e^2u - 1 - 2u)) for u = ln S, which is near y / sqrt(2 nu).</summary>
    private static double SolveLogScale(double y, double degrees)
    {
        double Gap(double u) => (Math.Sign(u) * Math.Sqrt(degrees * ExpAboveTangent(2 * u))) - y;

        var firstStep = Math.Abs(y) / Math.Sqrt(2 * degrees);
        return Roots.FindOfIncreasing(Gap, 0, firstStep, RootTolerance / Math.Sqrt(degrees));
    }

    /// <summary>e^x - 1 - x.</summary>
    private static double ExpAboveTangent(double x) =>
        Math.Abs(x) < SeriesLimit
            ? x * x / 2 * (1 + (x / 3 * (1 + (x / 4 * (1 + (x / 5))))))
            : SpecialFunction.ExpM1(x) - x;
}
