using Cdo.Functional.Numerics;
using Cdo.Functional.Products;

namespace Cdo.Functional.Losses;

/// <summary>The amount of a <see cref="Quantity"/> that each row of a pool puts at risk.</summary>
internal sealed class Exposure
{
    private static readonly RecoveryDistribution Whole = DiscreteDistribution.Certain(1);

    public Exposure(Pool pool, Quantity quantity)
    {
        (Meter = pool.Meter).Spend(2000 + (30.0 * pool.Rows.Length));
        Amounts = new DefaultAmount[pool.Rows.Length];
        Means = new double[Amounts.Length];
        double total = 0,
            squares = 0;
        for (var i = 0; i < Amounts.Length; i++)
        {
            ref readonly var row = ref pool.Rows[i];
            var amount = Amounts[i] = quantity switch
            {
                Quantity.Loss => new(row.Count, row.Size, row.Loss, row.Tiers),
                Quantity.Recovered => new(row.Count, row.Size, row.Recovery, row.Tiers),
                Quantity.Losers when row.Loss is DiscreteDistribution share => new(
                    row.Count,
                    1,
                    new DiscreteDistribution([
                        .. share.Outcomes.Select(o => ((double)Math.Sign(o.Value), o.Probability)),
                    ]),
                    row.Tiers
                ),
                _ => new(row.Count, 1, Whole),
            };
            Means[i] = amount.Count * amount.Mean;
            (total, squares) = (total + Means[i], squares + (Means[i] * amount.Mean));
            Largest += amount.Count * amount.Largest;
            Names += amount.Largest > 0 ? amount.Count : 0;
            if (amount.Largest > 0)
                Smallest = Math.Min(Smallest, amount.Size * amount.Fraction.SmallestPositive);
        }

        // A deeper default adds the step from one outcome to the next, so the mean stays linear in the rows' probabilities.
        Shares = pool.HasTiers ? [.. Means] : Means;
        for (var i = 0; pool.HasTiers && i < Amounts.Length; i++)
        {
            for (
                var tier = 0;
                Amounts[i] is (var count, var size, DiscreteDistribution { Outcomes: var outcomes }, > 0 and var tiers)
                    && tier <= tiers;
                tier++
            )
                Means[i + tier] = count * size * (outcomes[tier].Value - (tier > 0 ? outcomes[tier - 1].Value : 0));
        }

        FallsWithFactor = !(pool.HasTiers && quantity == Quantity.Recovered);
        Typical = total / Math.Max(1, Names);
        EffectiveNames = squares > 0 ? total * total / squares : 1;
    }

    public WorkMeter Meter { get; }

    public DefaultAmount[] Amounts { get; }

    /// <summary>What each row adds to the expected sum, per unit of its probability.</summary>
    public double[] Means { get; }

    /// <summary>The expected amount if all of a row's names default.</summary>
    public double[] Shares { get; }

    /// <summary>Whether the sum can only fall as the state improves, so that integration may stop once calls have vanished.</summary>
    public bool FallsWithFactor { get; }

    /// <summary>The names that can add anything.</summary>
    public int Names { get; }

    /// <summary>The most that the sum can be.</summary>
    public double Largest { get; }

    /// <summary>The least that the sum can be, other than nothing.</summary>
    public double Smallest { get; } = double.PositiveInfinity;

    /// <summary>The mean amount of one name.</summary>
    public double Typical { get; }

    /// <summary>The number of equal names that would be as diversified.</summary>
    public double EffectiveNames { get; }

    /// <summary><see cref="Means"/> for one name of each row. A tier counts the names of the row that leads it.</summary>
    public double[] MeansOfOneName()
    {
        var means = new double[Means.Length];
        for (int i = 0, count = 1; i < means.Length; i++)
            means[i] = Means[i] / (count = Amounts[i].Count > 0 ? Amounts[i].Count : count);
        return means;
    }

    public double Mean(ReadOnlySpan<double> probabilities)
    {
        var mean = 0.0;
        for (var i = 0; i < Means.Length; i++)
            mean += Means[i] * probabilities[i];
        return mean;
    }

    public static Exposure Create(Pool pool, Quantity quantity, WorkMeter meter) => new(pool, quantity);
}
