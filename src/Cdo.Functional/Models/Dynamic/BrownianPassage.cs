using Cdo.Functional.Numerics;
using MathNet.Numerics;

namespace Cdo.Functional.Models;

internal sealed class BrownianPassage(WorkMeter meter) : FirstPassage
{
    public override double Step => 1.0 / 12;

    public override bool IsContinuous => true;

    public override Distribution Increment(double years) => StandardNormal.Distribution;

    /// <summary>Nimmanunta (2006), section 3.4.2.1.</summary>
    public override Func<double, double[]> Defaults(double slope, int steps) =>
        distance =>
            [
                .. Enumerable
                    .Range(1, steps)
                    .Select(k =>
                    {
                        var end = ((slope * k * Step) - distance) / Math.Sqrt(k * Step);
                        return Math.Min(
                            1,
                            (SpecialFunctions.Erfc(-end / Constants.Sqrt2) / 2)
                                + Reflected(end, 2 * distance / Math.Sqrt(k * Step))
                        );
                    }),
            ];

    /// <summary>Eq. D.2. Its derivative is the reflected term times the height.</summary>
    public override Distribution Crossing(double distance, double share, double years) =>
        2 * distance / Math.Sqrt(share * years) is var height
            ? TabulatedDistribution.Tabulate(end => height * Reflected(end, height), "model", meter).OrAbort()
            : StandardNormal.Distribution;

    /// <summary>exp(h w + h^2 / 2) Phi(-h - w), by the series of Mills's ratio where the first factor would overflow.</summary>
    private static double Reflected(double w, double h) =>
        h + w is var x && x < 25 ? Math.Exp(h * (w + (h / 2))) * SpecialFunctions.Erfc(x / Constants.Sqrt2) / 2
        : 1 / (x * x) is var y
            ? StandardNormal.Density(w) / x * (1 - (y * (1 - (3 * y * (1 - (5 * y * (1 - (7 * y * (1 - (9 * y))))))))))
        : 0;
}
