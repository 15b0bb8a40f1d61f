using Cdo.Functional.Kernels;
using Cdo.Functional.Numerics;

namespace Cdo.Functional.Models;

/// <summary>
/// Equally spaced heights above a barrier, from 0, on which first-passage probabilities are stepped backwards. Let
/// u[n](y) be the probability of meeting the barrier within n steps from the height y, and C the change in height over
/// a step. Then u[0] = 0, and u[n](y) = P(y + C &lt;= 0) + E[u[n - 1](y + C); y + C > 0].
/// </summary>
/// <remarks>
/// In that expectation u is linear between points, and keeps its last value beyond them. Let m[j] be the mean of C's
/// distribution function from j spacings to j + 1. Seen from point i, an inner point j then has the weight
/// m[j - i] - m[j - i - 1].
/// </remarks>
/// <param name="Points">The number of heights: a multiple of 32, as the kernel takes that many at once.</param>
/// <param name="Spacing">The distance between them.</param>
internal sealed record PassageGrid(int Points, double Spacing)
{
    /// <summary>The values of u[1] to u[steps] at the points, for C = deviation x increment - rise.</summary>
    public double[][] SolveBackwards(Distribution increment, double deviation, double rise, int steps, WorkMeter meter)
    {
        meter.Spend(WorkCost.PassageGridSetUp(Points));
        var transition = CreateTransition(increment, deviation, rise);
        var byStep = new double[steps][];
        var reversedInner = new double[Points - 2];
        var previous = new double[Points];
        for (var n = 0; n < steps; n++)
        {
            meter.Spend(WorkCost.PassageGridStep(Points));
            byStep[n] = StepBack(previous, transition, reversedInner);
            previous = byStep[n];
        }

        return byStep;
    }

    /// <summary>A probability at any height, by Lagrange's cubic through the four nearest points.</summary>
    public double Interpolate(double[] probabilities, double height)
    {
        var position = height / Spacing;
        var i = Math.Clamp((int)position, 1, Points - 3);
        var t = position - i;
        var outerPair = ((probabilities[i + 2] * (t + 1)) - (probabilities[i - 1] * (t - 2))) * t * (t - 1) / 6;
        var innerPair = ((probabilities[i] * (t - 1)) - (probabilities[i + 1] * t)) * (t + 1) * (t - 2) / 2;
        return Math.Clamp(outerPair + innerPair, 0, 1);
    }

    private Transition CreateTransition(Distribution increment, double deviation, double rise)
    {
        // Each mean takes one Gauss-Legendre panel, whose weights sum to 2.
        var meanCdf = new double[2 * Points];
        var halfWidth = Lane.Broadcast(Spacing / 2 / deviation);
        for (var j = -Points; j < Points; j++)
        {
            var centre = (((j + 0.5) * Spacing) + rise) / deviation;
            var nodes = Lane.MultiplyAdd(PanelRule.Nodes, halfWidth, centre);
            meanCdf[Points + j] = Vector512.Dot(PanelRule.Weights, increment.Cdf(nodes)) / 2;
        }

        var reversedWeights = new double[2 * Points];
        for (var k = 1; k < reversedWeights.Length; k++)
            reversedWeights[k] = meanCdf[^k] - meanCdf[^(k + 1)];

        var meetsAtOnce = new double[Points];
        for (var i = 0; i < Points; i++)
        {
            var fatalIncrement = ((-i * Spacing) + rise) / deviation;
            meetsAtOnce[i] = increment.Cdf(Lane.Broadcast(fatalIncrement))[0];
        }

        return new Transition(meetsAtOnce, meanCdf, reversedWeights);
    }

    /// <summary>u[n] from u[n - 1]. <paramref name="reversedInner"/> is room to work in.</summary>
    private double[] StepBack(double[] previous, Transition transition, double[] reversedInner)
    {
        // Linear interpolation would add variance, so a twelfth of each second difference is taken off first.
        for (var j = 1; j < Points - 1; j++)
        {
            var secondDifference = previous[j + 1] - (2 * previous[j]) + previous[j - 1];
            reversedInner[Points - 2 - j] = previous[j] - (secondDifference / 12);
        }

        // The barrier and the two end points come first. The kernel then adds the inner points.
        var (meetsAtOnce, meanCdf, reversedWeights) = transition;
        var next = new double[Points];
        for (var i = 0; i < Points; i++)
        {
            var weightOfFirst = meanCdf[Points - i] - meetsAtOnce[i];
            var weightOfLast = 1 - meanCdf[(2 * Points) - 2 - i];
            next[i] = meetsAtOnce[i] + (previous[0] * weightOfFirst) + (previous[^1] * weightOfLast);
        }

        PathKernel.Correlate(reversedInner, reversedWeights.AsSpan(2), next);
        return next;
    }

    /// <summary>Where one step leads from each point.</summary>
    /// <param name="MeetsAtOnce">P(y + C &lt;= 0) at each point.</param>
    /// <param name="MeanCdf">m[j], at the index Points + j.</param>
    /// <param name="ReversedWeights">
    /// The weight of point j from point i, at Points - (j - i), as the kernel needs.
    /// </param>
    private sealed record Transition(double[] MeetsAtOnce, double[] MeanCdf, double[] ReversedWeights);
}
