namespace Cdo.Functional.Losses;

/// <summary>
/// The share g(L) of each loss that counts towards expected shortfall: all of a loss above the value-at-risk v, and
/// just enough of the atom at v for E[g(L)] = 1 - confidence. On a lattice of unit u, g rises from 0 at v - u, through
/// that share at v, to 1 at v + u. So g(L) = 1 + the sum over k of PutWeights[k] x (Strikes[k] - L)+.
/// </summary>
/// <param name="Strikes">v - u, v and v + u.</param>
/// <param name="PutWeights">The change in the slope of g at each.</param>
internal sealed record TailIndicator(double[] Strikes, double[] PutWeights)
{
    /// <param name="distribution">The distribution of L.</param>
    /// <param name="bucketAtRisk">The bucket of the value-at-risk.</param>
    /// <param name="confidence">The confidence of that value-at-risk.</param>
    public static TailIndicator Create(LossDistribution distribution, int bucketAtRisk, double confidence)
    {
        var probabilityAbove = distribution.Probabilities.Skip(bucketAtRisk + 1).Sum();
        var probabilityLacking = 1 - confidence - probabilityAbove;
        var shareOfAtom = Math.Clamp(probabilityLacking / distribution.Probabilities[bucketAtRisk], 0, 1);

        var unit = distribution.Unit;
        return new TailIndicator(
            Strikes: [(bucketAtRisk - 1) * unit, bucketAtRisk * unit, (bucketAtRisk + 1) * unit],
            PutWeights: [shareOfAtom / unit, (1 - (2 * shareOfAtom)) / unit, (shareOfAtom - 1) / unit]
        );
    }
}
