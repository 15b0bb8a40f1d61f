using Cdo.Functional.Kernels;
using Cdo.Functional.Numerics;
using MathNet.Numerics.Interpolation;

namespace Cdo.Functional.Models;

/// <summary>There is no closed form, so default probabilities are stepped backwards on a grid of distances above the barrier.</summary>
internal sealed class MeixnerPassage(double alpha, double beta, WorkMeter meter) : FirstPassage
{
    /// <summary>The distance, in a year's standard deviations, beyond which a fitted barrier cannot lie.</summary>
    public const double Furthest = 30;

    private Distribution? quarter;

    public override double Step => 0.25;

    public override bool IsContinuous => false;

    public override Distribution Increment(double years) =>
        new MeixnerLaw(alpha / Math.Sqrt(years), beta).Resolve("model", meter).OrAbort();

    public override Func<double, double[]> Defaults(double slope, int steps)
    {
        const int Points = 512;
        var spacing = (Furthest + 8) / Points;
        var byStep = Backwards(quarter ??= Increment(Step), Math.Sqrt(Step), slope * Step, spacing, Points, steps);
        return distance => Array.ConvertAll(byStep, values => At(values, distance / spacing));
    }

    public override Distribution Crossing(double distance, double share, double years)
    {
        const int Points = 128;
        var steps = Math.Max(1, (int)Math.Round(years / Step));
        var (whole, deviation) = (Increment(share * years), Math.Sqrt(share * years));
        if (steps == 1 || distance > 12 * deviation)
            return whole;

        // Paths that end above the barrier after touching it add to the odds. That small, smooth excess is what is sampled.
        var (one, spacing) = (Increment(share * years / steps), (distance + (7 * deviation)) / Points);
        double[] ends = [.. Enumerable.Range(-7, 11).Select(j => Math.Sinh(0.4 * j))];
        double Excess(double end)
        {
            var slope = ((end * deviation) + distance) / steps;
            var met = At(
                Backwards(one, deviation / Math.Sqrt(steps), slope, spacing, Points, steps)[^1],
                distance / spacing
            );
            var below = Math.Clamp(whole.Cdf(Lane.Broadcast(end))[0], 1e-9, 1 - 1e-9);
            return Math.Clamp(Math.Log(Math.Max(met, below) / Math.Max(1e-9, 1 - met) * (1 - below) / below), 0, 5);
        }

        return new RaisedOdds(
            whole,
            CubicSpline.InterpolatePchipSorted(ends, Array.ConvertAll(ends, Excess)),
            ends[0],
            ends[^1]
        );
    }

    /// <summary>A cubic through the four nearest points.</summary>
    private static double At(double[] values, double position)
    {
        var i = Math.Clamp((int)position, 1, values.Length - 3);
        var t = position - i;
        return Math.Clamp(
            (((values[i + 2] * (t + 1)) - (values[i - 1] * (t - 2))) * t * (t - 1) / 6)
                + (((values[i] * (t - 1)) - (values[i + 1] * t)) * (t + 1) * (t - 2) / 2),
            0,
            1
        );
    }

    /// <summary>
    /// u[n](y) = P(y + change &lt;= 0) + E[u[n - 1](y + change)], with u linear between points. That interpolation would add
    /// variance, so a twelfth of each second difference is taken off first. Beyond the grid, u keeps its last value.
    /// </summary>
    private double[][] Backwards(
        Distribution increment,
        double deviation,
        double drift,
        double spacing,
        int points,
        int steps
    )
    {
        meter.Spend(150 * points);

        // meanBelow[j] is the mean of P(change <= x) over x from (j - points) spacings to the next.
        double Below(double x) => increment.Cdf(Lane.Broadcast((x + drift) / deviation))[0];
        double[] meanBelow =
        [
            .. Enumerable
                .Range(-points, 2 * points)
                .Select(j =>
                    Vector512.Dot(
                        PanelRule.Weights,
                        increment.Cdf(
                            Lane.MultiplyAdd(
                                PanelRule.Nodes,
                                Lane.Broadcast(spacing / 2 / deviation),
                                (((j + 0.5) * spacing) + drift) / deviation
                            )
                        )
                    ) / 2
                ),
        ];

        // The weight of point j, seen from point i, is hats[points + j - i]. It is stored reversed, for the kernel.
        double[] hats =
        [
            .. Enumerable.Range(0, 2 * points).Select(m => m is 0 ? 0 : meanBelow[^m] - meanBelow[^(m + 1)]),
        ];
        var killed = Enumerable.Range(0, points).Select(i => Below(-i * spacing)).ToArray();
        var (results, reversed) = (new double[steps][], new double[points - 2]);
        for (var n = 0; n < steps; n++)
        {
            meter.Spend(points * (20 + (points / 10.0)));
            var (old, next) = (n == 0 ? new double[points] : results[n - 1], results[n] = new double[points]);
            for (var j = 1; j < points - 1; j++)
                reversed[points - 2 - j] = old[j] - ((old[j + 1] - (2 * old[j]) + old[j - 1]) / 12);
            for (var i = 0; i < points; i++)
                next[i] =
                    killed[i]
                    + (old[0] * (meanBelow[points - i] - killed[i]))
                    + (old[^1] * (1 - meanBelow[(2 * points) - 2 - i]));
            PathKernel.Correlate(reversed, hats.AsSpan(2), next);
        }

        return results;
    }

    /// <summary>A law whose log-odds are another's plus a function, which is constant outside its range.</summary>
    private sealed class RaisedOdds(Distribution law, CubicSpline excess, double low, double high) : Distribution
    {
        public override SteepRegion SteepRegion => law.SteepRegion;

        public override Lanes Cdf(Lanes x) =>
            law.Cdf(x) is var p && Each(x, excess.Interpolate) is var log && p * NormalKernel.Exp(log) is var raised
                ? raised / (raised + Lanes.One - p)
                : default;

        public override Lanes Density(Lanes x)
        {
            Lanes p = law.Cdf(x),
                factor = NormalKernel.Exp(Each(x, excess.Interpolate)),
                sum = (p * factor) + Lanes.One - p;
            var slope = Each(x, excess.Differentiate) & Vector512.Equals(x, Lane.Clamp(x, low, high));
            return factor * (law.Density(x) + (p * (Lanes.One - p) * slope)) / (sum * sum);
        }

        public override (double Low, double High) Window(double tail) => law.Window(tail);

        private Lanes Each(Lanes x, Func<double, double> f)
        {
            for (var lane = 0; lane < Lane.Width; lane++)
                x = x.WithElement(lane, f(Math.Clamp(x[lane], low, high)));
            return x;
        }
    }
}
