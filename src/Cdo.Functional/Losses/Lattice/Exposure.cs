using System.Runtime.CompilerServices;
using Cdo.Functional.Numerics;
using Cdo.Functional.Products;

namespace Cdo.Functional.Losses;

/// <summary>What each row of a pool can add to a <see cref="Quantity"/>, which is called the loss L here.</summary>
internal sealed record Exposure
{
    private static readonly RecoveryDistribution WholeSize = DiscreteDistribution.Certain(1);

    public required DefaultAmount[] Amounts { get; init; }

    /// <summary>Each row's expected loss if all of its names default.</summary>
    public required double[] MeansGivenDefault { get; init; }

    /// <summary>
    /// The m(i) for which E[L] = the sum of m(i) p(i), where p(i) is row i's default probability. They differ from
    /// <see cref="MeansGivenDefault"/> only where recoveries have tiers.
    /// </summary>
    public required double[] MeansPerProbability { get; init; }

    /// <summary>
    /// Whether L can only fall as the state improves, so that integration may stop once calls have vanished.
    /// </summary>
    public required bool FallsWithFactor { get; init; }

    /// <summary>The number of names that can add anything.</summary>
    public required int NamesAtRisk { get; init; }

    /// <summary>The most that L can be.</summary>
    public required double Largest { get; init; }

    /// <summary>The least that L can be, other than nothing.</summary>
    public required double Smallest { get; init; }

    /// <summary>The mean loss of one name at risk, given its default.</summary>
    public required double MeanPerName { get; init; }

    /// <summary>
    /// The number of equal names that would be as diversified: (sum of l)^2 / (sum of l^2), over the names' mean
    /// losses.
    /// </summary>
    public required double EffectiveNames { get; init; }

    public int Rows => Amounts.Length;

    public static Exposure Create(Pool pool, Quantity quantity, WorkMeter meter)
    {
        var rows = pool.Rows;
        meter.Spend(WorkCost.ExposureByRow(rows.Length));

        var amounts = new DefaultAmount[rows.Length];
        var meansGivenDefault = new double[rows.Length];
        var sumOfMeans = 0.0;
        var sumOfSquares = 0.0;
        var largest = 0.0;
        var smallest = double.PositiveInfinity;
        var namesAtRisk = 0;
        for (var row = 0; row < rows.Length; row++)
        {
            var amount = SelectAmount(rows[row], quantity);
            amounts[row] = amount;
            meansGivenDefault[row] = amount.Count * amount.Mean;
            sumOfMeans += meansGivenDefault[row];
            sumOfSquares += meansGivenDefault[row] * amount.Mean;
            largest += amount.Count * amount.Largest;
            if (amount.Largest > 0)
            {
                namesAtRisk += amount.Count;
                smallest = Math.Min(smallest, amount.Size * amount.Fraction.SmallestPositive);
            }
        }

        // A worse state brings deeper defaults, and those recover less.
        var canRiseWithFactor = pool.HasTiers && quantity == Quantity.Recovered;
        return new Exposure
        {
            Amounts = amounts,
            MeansGivenDefault = meansGivenDefault,
            MeansPerProbability = pool.HasTiers ? SpreadOverTiers(amounts, meansGivenDefault) : meansGivenDefault,
            FallsWithFactor = !canRiseWithFactor,
            NamesAtRisk = namesAtRisk,
            Largest = largest,
            Smallest = smallest,
            MeanPerName = sumOfMeans / Math.Max(1, namesAtRisk),
            EffectiveNames = sumOfSquares > 0 ? sumOfMeans * sumOfMeans / sumOfSquares : 1,
        };
    }

    /// <summary>E[L], given each row's default probability.</summary>
    public double ExpectLoss(ReadOnlySpan<double> probabilities)
    {
        var means = MeansPerProbability;
        var expectedLoss = 0.0;
        for (var row = 0; row < means.Length; row++)
            expectedLoss += means[row] * probabilities[row];
        return expectedLoss;
    }

    /// <summary>
    /// <see cref="MeansPerProbability"/> for one name of each row. A tier counts the names of the row that leads it.
    /// </summary>
    public double[] ComputeMeansOfOneName()
    {
        var means = new double[Rows];
        var names = 1;
        for (var row = 0; row < means.Length; row++)
        {
            if (!Amounts[row].IsTier)
                names = Amounts[row].Count;
            means[row] = MeansPerProbability[row] / names;
        }

        return means;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static DefaultAmount SelectAmount(in PoolRow row, Quantity quantity) =>
        quantity switch
        {
            Quantity.Loss => new DefaultAmount(row.Count, row.Size, row.Loss, row.Tiers),
            Quantity.Recovered => new DefaultAmount(row.Count, row.Size, row.Recovery, row.Tiers),
            Quantity.Losers when row.Loss is DiscreteDistribution loss => CountIfPositive(row, loss),
            _ => new DefaultAmount(row.Count, Size: 1, WholeSize),
        };

    /// <summary>One for each outcome of a default that loses anything, and zero for the others.</summary>
    private static DefaultAmount CountIfPositive(in PoolRow row, DiscreteDistribution loss)
    {
        var indicators = loss.Outcomes.Select(outcome => ((double)Math.Sign(outcome.Value), outcome.Probability));
        return new DefaultAmount(row.Count, Size: 1, new DiscreteDistribution([.. indicators]), row.Tiers);
    }

    /// <summary>
    /// Tier t holds the defaults that lose outcome l(t) or a deeper one, so it adds l(t) - l(t - 1). That keeps the
    /// mean linear in the rows' probabilities.
    /// </summary>
    private static double[] SpreadOverTiers(DefaultAmount[] amounts, double[] meansGivenDefault)
    {
        double[] means = [.. meansGivenDefault];
        for (var row = 0; row < amounts.Length; row++)
        {
            var amount = amounts[row];
            if (amount.Tiers == 0 || amount.Fraction is not DiscreteDistribution fraction)
                continue;

            var shallower = 0.0;
            for (var tier = 0; tier <= amount.Tiers; tier++)
            {
                var outcome = fraction.Outcomes[tier].Value;
                means[row + tier] = amount.Count * amount.Size * (outcome - shallower);
                shallower = outcome;
            }
        }

        return means;
    }
}
