namespace Cdo.Properties;

/// <summary>
/// The tail of a pool's loss, from the probability of each set of defaults. Both are shares of the pool.
/// </summary>
internal sealed record EnumeratedTail(double ValueAtRisk, double[] Contributions)
{
    /// <summary>Losses are rounded to so many decimals, so that two sets with the same loss compare equal.</summary>
    private const int LossDecimals = 12;

    /// <summary>
    /// For a tail of probability q, value-at-risk v is the least loss with P(L > v) ≤ q. The tail holds every outcome
    /// above v, and the share (q - P(L > v)) / P(L = v) of each outcome at v. A name contributes its expected loss
    /// within the tail, over q.
    /// </summary>
    public static EnumeratedTail Compute(Obligor[] names, double[] probabilityOfSet, double tailProbability)
    {
        double PoolLoss(int set) => Math.Round(Oracle.ShareOfPool(names, set, Oracle.LossOnDefault), LossDecimals);
        double[] lossOfSet = [.. Enumerable.Range(0, probabilityOfSet.Length).Select(PoolLoss)];
        double ProbabilityAbove(double loss) => Oracle.Expect(probabilityOfSet, set => lossOfSet[set] > loss ? 1 : 0);
        double ProbabilityAt(double loss) => Oracle.Expect(probabilityOfSet, set => lossOfSet[set] == loss ? 1 : 0);

        var valueAtRisk = lossOfSet.Distinct().Order().First(loss => ProbabilityAbove(loss) <= tailProbability);
        var shareOfAtom = (tailProbability - ProbabilityAbove(valueAtRisk)) / ProbabilityAt(valueAtRisk);

        double ShareInTail(int set) =>
            lossOfSet[set].CompareTo(valueAtRisk) switch
            {
                > 0 => 1,
                0 => shareOfAtom,
                _ => 0,
            };

        double Contribution(int name)
        {
            var inTail = Oracle.Expect(probabilityOfSet, set => Oracle.HasDefaulted(set, name) ? ShareInTail(set) : 0);
            var lossOnDefault = Oracle.ShareOfPool(names, 1 << name, Oracle.LossOnDefault);
            return lossOnDefault * inTail / tailProbability;
        }

        return new EnumeratedTail(valueAtRisk, [.. Enumerable.Range(0, names.Length).Select(Contribution)]);
    }
}
