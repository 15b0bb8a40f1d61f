using Cdo.Functional.Kernels;

namespace Cdo.Properties;

/// <summary>
/// The recursion in plain numbers, as the twin that the vector kernels are held to. CI runs every class whose name
/// holds KernelTests with and without AVX-512.
/// </summary>
internal static class ScalarRecursion
{
    /// <summary>The kernels differ from their twin only in the order of their sums.</summary>
    public const double Rounding = 1e-12;

    /// <summary>The probabilities of buckets 0 to top: Cao et al. (2007), eqs. 9-11, as printed.</summary>
    public static double[] Convolve(int top, IEnumerable<ScalarName> names)
    {
        var distribution = new double[top + 1];
        distribution[0] = 1;
        foreach (var name in names)
            distribution = AddName(distribution, name);
        return distribution;
    }

    /// <summary>E[(strike - L)+].</summary>
    public static double ExpectPut(double[] distribution, double strike) =>
        distribution.Select((probability, bucket) => probability * Math.Max(0, strike - bucket)).Sum();

    /// <summary>Asserts that each lane of a kernel's result is the distribution of that lane's names.</summary>
    public static void AssertMatches(ConditionalLossBuckets actual, Func<int, IEnumerable<ScalarName>> namesInLane)
    {
        for (var lane = 0; lane < Lane.Width; lane++)
        {
            var expected = Convolve(actual.Top, namesInLane(lane));
            for (var bucket = 0; bucket < expected.Length; bucket++)
                Near.Equal(expected[bucket], actual.Buckets[bucket][lane], Rounding);
        }
    }

    /// <summary>P'(j) = (1 - p) P(j) + p x the sum over steps w of Prob(w) P(j - w).</summary>
    private static double[] AddName(double[] before, ScalarName name)
    {
        var after = new double[before.Length];
        for (var bucket = 0; bucket < after.Length; bucket++)
        {
            var stepsThatFit = name.Steps.Where(step => step.Units <= bucket);
            var onDefault = stepsThatFit.Sum(step => step.Probability * before[bucket - step.Units]);
            after[bucket] = ((1 - name.DefaultProbability) * before[bucket]) + (name.DefaultProbability * onDefault);
        }

        return after;
    }
}

/// <summary>One name in one scenario, with the steps of its loss given default.</summary>
internal sealed record ScalarName(double DefaultProbability, LossStep[] Steps);
