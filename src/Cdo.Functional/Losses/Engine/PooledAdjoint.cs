using Cdo.Functional.Kernels;

namespace Cdo.Functional.Losses;

/// <summary>The responses of puts to pooled names, which are too small to take a step of the recursion.</summary>
/// <remarks>
/// Such a name acts through the mean and variance of the loss. With P(K) = E[(K - L)+], a rise in the mean moves P by
/// -P', and a rise in the variance by P'' / 2. Both come from the puts at K - 1, K and K + 1. Let the name default with
/// probability p, and its loss l then have raw moments m1 and m2. Then
/// <code>
///   its mean = p m1,    its variance = p m2 - p^2 m1^2
///   dP/dp = -P' m1 + (P'' / 2) (m2 - 2 p m1^2)
///   E[l (K - L)+] = p (P m1 - P' (m2 - p m1^2))
/// </code>
/// </remarks>
internal static class PooledAdjoint
{
    /// <param name="response">What is wanted.</param>
    /// <param name="convolver">The convolver whose lattice has the pooled names.</param>
    /// <param name="probabilities">Each row's conditional default probability.</param>
    /// <param name="pooledLoss">The distribution of the pooled names' loss.</param>
    /// <param name="suffix">The puts on the rest of the loss, at each whole strike.</param>
    /// <param name="strikes">The strikes, in lattice units.</param>
    /// <param name="responses">Receives the result for the pooled rows, at [row x strikes + strike].</param>
    public static void ComputeResponses(
        AdjointResponse response,
        LossConvolver convolver,
        ReadOnlySpan<Lanes> probabilities,
        scoped in ConditionalLossBuckets pooledLoss,
        ReadOnlySpan<Lanes> suffix,
        ReadOnlySpan<double> strikes,
        Span<Lanes> responses
    )
    {
        var lattice = convolver.Lattice;
        Span<Lanes> puts = stackalloc Lanes[3];
        for (var k = 0; k < strikes.Length; k++)
        {
            convolver.Work.Add(WorkCost.AdjointOfPooledNames(pooledLoss.HeldBuckets.Length, lattice.Pooled.Length));
            ReadOnlySpan<double> nearStrikes = [strikes[k] - 1, strikes[k], strikes[k] + 1];
            AdjointKernel.AverageOverPrefix(pooledLoss.HeldBuckets, suffix, nearStrikes, pooledLoss.Low, puts);
            var put = puts[1];
            var slopeInMean = (puts[0] - puts[2]) / 2;
            var slopeInVariance = ((puts[0] + puts[2]) / 2) - put;

            foreach (ref readonly var names in lattice.Pooled.AsSpan())
            {
                // In an infinitely granular pool an entry stands for a whole row, and has no variance.
                var p = probabilities[names.Row];
                var m1 = names.FirstMoment;
                var m2 = names.SecondMoment;
                var minusM1Squared = m2 > 0 ? -m1 * m1 : 0;
                var shareOfOneName = (double)names.Count / lattice.CountNames(names.Row);

                Lanes responseOfEntry;
                if (response == AdjointResponse.Slope)
                {
                    var varianceSlope = Lane.MultiplyAdd(p, Lane.Broadcast(2 * minusM1Squared), m2);
                    responseOfEntry = (slopeInMean * m1) + (slopeInVariance * varianceSlope);
                }
                else
                {
                    var varianceOverP = Lane.MultiplyAdd(p, Lane.Broadcast(minusM1Squared), m2);
                    responseOfEntry = p * ((put * m1) + (slopeInMean * varianceOverP));
                }

                responses[(names.Row * strikes.Length) + k] = responseOfEntry * shareOfOneName;
            }
        }
    }
}
