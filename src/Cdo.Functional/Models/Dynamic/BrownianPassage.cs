using Cdo.Functional.Numerics;
using MathNet.Numerics;

namespace Cdo.Functional.Models;

/// <summary>
/// First passage of Brownian motion, in closed form: Nimmanunta (2006), section 3.4.2.1 and eq. D.2. In standard
/// deviations of the process at a date, let the barrier end at w, and start h / 2 below the process. It is met with
/// probability Phi(w) + R(w, h), where R = exp(h w + h^2 / 2) Phi(-h - w) counts the paths that end above it.
/// </summary>
internal sealed record BrownianPassage : FirstPassage
{
    /// <summary>From this h + w, the first factor of R could overflow, and a series takes over.</summary>
    private const double SeriesStart = 25;

    public override double Step => 1.0 / 12;

    public override bool IsContinuous => true;

    public override Fin<Distribution> TabulateIncrement(double years, WorkMeter meter) => StandardNormal.Distribution;

    public override Func<double, double[]> DefaultProbabilitiesByDistance(
        double slope,
        int steps,
        Distribution stepIncrement,
        WorkMeter meter
    ) => distance => [.. Enumerable.Range(1, steps).Select(k => DefaultProbabilityAfter(k, distance, slope))];

    /// <summary>The density is the derivative of Phi(w) + R(w, h) in w, which is h R(w, h).</summary>
    public override Fin<Distribution> TabulateCrossing(double distance, double share, double years, WorkMeter meter)
    {
        var h = 2 * distance / Math.Sqrt(share * years);
        return TabulatedDistribution.Tabulate(w => h * ReflectedTerm(w, h), "model", meter);
    }

    /// <summary>R(w, h).</summary>
    private static double ReflectedTerm(double w, double h)
    {
        var x = h + w;
        if (x < SeriesStart)
            return Math.Exp(h * (w + (h / 2))) * SpecialFunctions.Erfc(x / Constants.Sqrt2) / 2;

        // R = phi(w) Phi(-x) / phi(x), and Mills's ratio Phi(-x) / phi(x) is (1 - 1 / x^2 + 3 / x^4 - ...) / x.
        var y = 1 / (x * x);
        var series = 1 - (y * (1 - (3 * y * (1 - (5 * y * (1 - (7 * y * (1 - (9 * y)))))))));
        return StandardNormal.Density(w) / x * series;
    }

    private double DefaultProbabilityAfter(int steps, double distance, double slope)
    {
        var deviation = Math.Sqrt(steps * Step);
        var w = ((slope * steps * Step) - distance) / deviation;
        var h = 2 * distance / deviation;
        var endsBelow = SpecialFunctions.Erfc(-w / Constants.Sqrt2) / 2;
        return Math.Min(1, endsBelow + ReflectedTerm(w, h));
    }
}
