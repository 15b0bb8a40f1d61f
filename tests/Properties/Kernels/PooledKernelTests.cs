using System.Runtime.Intrinsics;
using Cdo.Functional.Kernels;
using MathNet.Numerics.Distributions;

namespace Cdo.Properties;

/// <summary>The law that stands in for many small names, against the binomial law of equal ones.</summary>
public class PooledKernelTests
{
    private const int Names = 4000;

    /// <summary>In lattice units.</summary>
    private const double LossOfName = 0.25;

    [Theory]
    [InlineData(0.1)]
    [InlineData(0.9)]
    public void Pooled_names_keep_their_mean_and_approach_the_binomial(double defaultProbability)
    {
        var names = new PooledNames(0, Names, LossOfName, Math.Pow(LossOfName, 2), Math.Pow(LossOfName, 3));
        var cumulants = PooledKernel.SumCumulants([names], [Lane.Broadcast(defaultProbability)]);
        var buckets = PooledKernel
            .ProjectOntoLattice(cumulants, new Vector512<double>[2000], out var firstBucket)
            .ToArray();

        double ExpectPooled(Func<double, double> payoff) =>
            buckets.Select((probability, i) => probability[0] * payoff(firstBucket + i)).Sum();

        double ExpectExact(Func<double, double> payoff) =>
            Enumerable
                .Range(0, Names + 1)
                .Sum(defaults => Binomial.PMF(defaultProbability, Names, defaults) * payoff(defaults * LossOfName));

        var meanLoss = Names * LossOfName * defaultProbability;
        Near.Equal(1, ExpectPooled(_ => 1), 1e-12);
        Near.Equal(meanLoss, ExpectPooled(loss => loss), 1e-9);
        foreach (var strike in new[] { meanLoss - 8, meanLoss, meanLoss + 8 })
        {
            double Call(double loss) => Math.Max(0, loss - strike);
            Near.Equal(ExpectExact(Call), ExpectPooled(Call), 1e-3);
        }
    }
}
