using System.Runtime.CompilerServices;
using Cdo.Functional.Kernels;
using Cdo.Functional.Models;
using Cdo.Functional.Numerics;

namespace Cdo.Functional.Losses;

/// <summary>
/// The running sums of weight x payoff for each layer of a <see cref="FactorIntegrator"/>, and the bounds on their
/// errors. Sums are kept by node modulo 8, as the vector lanes give them, since the trapezoid rule's error is read from
/// those eight.
/// </summary>
internal sealed class LayerSums(LossIntegral integral, WorkMeter meter) : IDisposable
{
    // The margins below are tuned: larger ones refine more prices needlessly, and smaller ones understate some errors.

    /// <summary>A panel's estimate can miss a turn near its edge, so this share of the target always counts.</summary>
    private const double UnseenPanelShare = 0.6;

    /// <summary>The margin on the error of the rule over an outer factor.</summary>
    private const double OuterRuleMargin = 3;

    /// <summary>The same in an infinitely granular pool, whose kinks that rule is not split at.</summary>
    private const double KinkedOuterRuleMargin = 20;

    /// <summary>Each end of a factor's range, and the early stop, may leave out a negligible amount.</summary>
    private const double TailsCutOff = 3;

    // Relative rounding: of the mean, of the calls' largest size, and of the strikes that cancel in put-call parity.
    private const double MeanRounding = 1e-15;
    private const double CallRounding = 2e-12;
    private const double ParityRounding = 4e-15;

    private readonly double[] totals = new double[integral.Calls.Spreads.Length];
    private readonly double[] ruleErrors = new double[integral.Calls.Spreads.Length];
    private readonly Estimate[] estimates = new Estimate[integral.Calls.Spreads.Length];

    /// <summary>The sums over the scenarios in hand.</summary>
    private readonly Scratch innerSums = new(integral.Calls.Spreads.Length, meter);

    /// <summary>The totals of whole sets of scenarios, by node of the outer factor modulo 8.</summary>
    private readonly Scratch outerSums = new(integral.Calls.Spreads.Length, meter);

    /// <summary>The weighted probability of the buckets that were dropped as negligible.</summary>
    private Lanes droppedProbability;

    /// <summary>The weight of the blocks added so far from the scenarios in hand.</summary>
    public double ProbabilityCovered { get; private set; }

    public void StartDate()
    {
        Array.Clear(totals);
        Array.Clear(ruleErrors);
        outerSums.Span.Clear();
        droppedProbability = Lanes.Zero;
    }

    public void StartScenarios()
    {
        innerSums.Span.Clear();
        ProbabilityCovered = 0;
    }

    /// <param name="weights">The probability of each of eight scenarios.</param>
    /// <param name="payoffs">Each layer's conditional payoff.</param>
    /// <param name="dropped">The conditional probability of the buckets that were dropped.</param>
    /// <param name="isPanel">Whether the block is a panel, which has an error estimate of its own.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddBlock(Lanes weights, ReadOnlySpan<Lanes> payoffs, Lanes dropped, bool isPanel)
    {
        var sums = innerSums.Span;
        for (var layer = 0; layer < sums.Length; layer++)
        {
            sums[layer] = Lane.MultiplyAdd(weights, payoffs[layer], sums[layer]);
            if (isPanel)
                ruleErrors[layer] += PanelRule.EstimateError(weights * payoffs[layer]);
        }

        ProbabilityCovered += Vector512.Sum(weights);
        droppedProbability = Lane.MultiplyAdd(Vector512.Abs(weights), dropped, droppedProbability);
    }

    public void FinishScenarios(FactorScenarios scenarios, QuadratureRule rule)
    {
        var sums = innerSums.Span;
        for (var layer = 0; layer < sums.Length; layer++)
        {
            var total = Vector512.Sum(sums[layer]);
            totals[layer] += total;
            ruleErrors[layer] += rule switch
            {
                TrapezoidRule => TrapezoidRule.EstimateError(sums[layer]),
                PanelRule => UnseenPanelShare * integral.Discretisation.Target * scenarios.Mass,
                _ => scenarios.Error * integral.Calls.Bound,
            };
            if (scenarios.OuterNode is { } node)
                outerSums.Span[layer] += Lanes.Zero.WithElement(node % Lane.Width, total);
        }
    }

    /// <summary>Each layer's expected payoff: its calls as summed, plus its multiple of the exact E[L].</summary>
    public ReadOnlySpan<Estimate> FinishDate(double expectedLoss)
    {
        var spreads = integral.Calls.Spreads;
        for (var layer = 0; layer < spreads.Length; layer++)
        {
            var meanPart = spreads[layer].MeanWeight * expectedLoss;
            var error = MeanRounding * Math.Abs(meanPart);
            if (spreads[layer].HasCalls)
                error += BoundErrorOfCalls(layer);
            estimates[layer] = new Estimate(AbortException.UnlessFinite(totals[layer] + meanPart), error);
        }

        return estimates;
    }

    public void Dispose()
    {
        innerSums.Dispose();
        outerSums.Dispose();
    }

    private double BoundErrorOfCalls(int layer)
    {
        var calls = integral.Calls;
        var spread = calls.Spreads[layer];
        var lowerStrike = spread.LowerWeight * calls.Strikes[spread.LowerIndex];
        var upperStrike = spread.UpperWeight * calls.Strikes[spread.UpperIndex];

        var outerMargin = integral.LossModel.IsGranular ? KinkedOuterRuleMargin : OuterRuleMargin;
        var ofOuterRule = outerMargin * TrapezoidRule.EstimateError(outerSums.Span[layer]);
        var ofDroppedBuckets = Vector512.Sum(droppedProbability) * Math.Abs(upperStrike - lowerStrike);
        var ofTails = TailsCutOff * integral.Discretisation.Negligible;
        var ofCallRounding = CallRounding * calls.Bound;
        var ofParityRounding = ParityRounding * (lowerStrike + upperStrike);
        return ruleErrors[layer] + ofOuterRule + ofDroppedBuckets + ofTails + ofCallRounding + ofParityRounding;
    }
}
