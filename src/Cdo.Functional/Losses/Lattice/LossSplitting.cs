using Cdo.Functional.Kernels;
using Cdo.Functional.Numerics;

namespace Cdo.Functional.Losses;

/// <summary>
/// Puts one name's loss given default on the lattice. A loss of j + f units, with j whole and f below 1, goes to bucket
/// j with probability 1 - f and to bucket j + 1 with probability f, which keeps its mean.
/// </summary>
internal static class LossSplitting
{
    /// <summary>
    /// The ascending steps of a loss of size x fraction. The size and the strike are in lattice units.
    /// </summary>
    public static LossStep[] Split(double size, RecoveryDistribution fraction, double highestStrike, WorkBatch work)
    {
        // All steps past the highest strike act alike on a put, and the mean is taken from the exposure.
        var longestStep = (int)Math.Min(Math.Ceiling(highestStrike), Lattice.HighestTop + 1);
        return fraction is DiscreteDistribution discrete
            ? SplitDiscrete(size, discrete, longestStep, work)
            : SplitContinuous(size, fraction, longestStep, work);
    }

    /// <summary>The steps of each outcome by itself, as if it were certain.</summary>
    public static LossStep[][] SplitByOutcome(
        double size,
        DiscreteDistribution fraction,
        double highestStrike,
        WorkBatch work
    )
    {
        var certainOutcomes = fraction.Outcomes.Select(outcome => DiscreteDistribution.Certain(outcome.Value));
        return [.. certainOutcomes.Select(outcome => Split(size, outcome, highestStrike, work))];
    }

    private static LossStep[] SplitDiscrete(double size, DiscreteDistribution fraction, int longestStep, WorkBatch work)
    {
        work.Add(WorkCost.LatticeOutcomes(fraction.Outcomes.Count));
        List<LossStep> steps = [];
        foreach (var outcome in fraction.Outcomes.AsSpan())
        {
            var loss = Math.Min(size * outcome.Value, longestStep);
            var isWhole = Math.Abs(loss - Math.Round(loss)) <= 2 * CommonUnit.Rounding * loss;
            if (isWhole)
            {
                steps.Add(new LossStep((int)Math.Round(loss), outcome.Probability));
                continue;
            }

            var bucketBelow = (int)loss;
            var shareAbove = loss % 1;
            steps.Add(new LossStep(bucketBelow, outcome.Probability * (1 - shareAbove)));
            steps.Add(new LossStep(bucketBelow + 1, outcome.Probability * shareAbove));
        }

        steps.Sort((left, right) => left.Units.CompareTo(right.Units));
        return [.. steps];
    }

    /// <summary>After splitting, a loss X reaches bucket j with probability E[(X - (j - 1))+] - E[(X - j)+].</summary>
    private static LossStep[] SplitContinuous(
        double size,
        RecoveryDistribution fraction,
        int longestStep,
        WorkBatch work
    )
    {
        var lastBucket = (int)Math.Min(Math.Ceiling(size), longestStep);
        double ProbabilityOfReaching(int bucket)
        {
            work.Add(WorkCost.LatticeContinuousStep);
            if (bucket > lastBucket)
                return 0;

            return size * (fraction.ExpectedExcess((bucket - 1) / size) - fraction.ExpectedExcess(bucket / size));
        }

        List<LossStep> steps = [];
        var reachesBucket = ProbabilityOfReaching(0);
        for (var bucket = 0; bucket <= lastBucket; bucket++)
        {
            var reachesNext = ProbabilityOfReaching(bucket + 1);
            var probability = reachesBucket - reachesNext;
            if (probability > 0)
                steps.Add(new LossStep(bucket, probability));
            reachesBucket = reachesNext;
        }

        return [.. steps];
    }
}
