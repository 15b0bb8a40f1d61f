using Cdo.Functional.Kernels;
using Cdo.Functional.Numerics;

namespace Cdo.Functional.Losses;

/// <summary>
/// An exposure in whole multiples of a loss unit, as the recursion of Andersen, Sidenius and Basu (2003) needs it.
/// Bucket j stands for a loss of j units. Every name keeps its expected loss. <see cref="LatticeChoice"/> picks the
/// unit.
/// </summary>
/// <param name="Unit">The loss unit.</param>
/// <param name="Top">The highest bucket. Probability that passes it is let go.</param>
/// <param name="Names">One for each row of the pool.</param>
/// <param name="Pooled">
/// The rows whose names are too small for the recursion, and are summed by their cumulants.
/// </param>
/// <param name="PooledBelow">The loss below which a name is pooled.</param>
/// <param name="Approximation">How far the lattice departs from the exposure.</param>
internal sealed record Lattice(
    double Unit,
    int Top,
    LatticeName[] Names,
    PooledNames[] Pooled,
    double PooledBelow,
    Approximation Approximation
)
{
    /// <summary>No lattice reaches further, whatever its unit, so that its memory is bounded.</summary>
    public const double HighestTop = 4.0 * Limits.Buckets;

    // The law that stands in for the pooled names has no upper bound, so it is given room past their largest loss:
    // a few of its deviations, and some buckets more. Both are tuned, and trade memory for the mass let go.
    private const double SpareDeviations = 4;
    private const double SpareBuckets = 64;

    /// <summary>Puts each row on a lattice of a given unit.</summary>
    /// <param name="exposure">The rows' losses.</param>
    /// <param name="unit">The loss unit.</param>
    /// <param name="highestStrike">The highest strike, or infinity for the whole distribution.</param>
    /// <param name="pooledBelow">The loss below which a name is pooled.</param>
    /// <param name="approximation">What the unit amounts to, if no name turns out to be pooled.</param>
    /// <param name="meter">The call's meter.</param>
    public static Lattice Create(
        Exposure exposure,
        double unit,
        double highestStrike,
        double pooledBelow,
        Approximation approximation,
        WorkMeter meter
    )
    {
        var amounts = exposure.Amounts;
        var strikeInUnits = highestStrike / unit;
        var work = new WorkBatch(meter);
        var names = new LatticeName[amounts.Length];
        List<PooledNames> pooled = [];
        for (var row = 0; row < amounts.Length; row++)
        {
            ref readonly var amount = ref amounts[row];
            work.Add(WorkCost.LatticeRow(amount.Tiers));
            if (amount.IsPooledBelow(pooledBelow))
            {
                pooled.Add(PoolNames(row, amount, unit));
                names[row] = new LatticeName(amount.Count, Steps: []);
            }
            else if (row > 0 && CanShareSteps(amount, amounts[row - 1]))
            {
                names[row] = new LatticeName(amount.Count, names[row - 1].Steps);
            }
            else
            {
                names[row] = PlaceNames(amount, unit, strikeInUnits, work);
            }
        }

        // A put at strike K needs only the buckets below K.
        var largestLoss = SumLargestLosses(names) + CountPooledBuckets(pooled, amounts, unit);
        var top = (int)Math.Min(Math.Min(largestLoss, HighestTop), Math.Ceiling(strikeInUnits) - 1);
        var reached = pooled.Count > 0 ? Approximation.PooledSmallNames : approximation;
        return new Lattice(unit, Math.Max(0, top), names, [.. pooled], pooledBelow, reached);
    }

    /// <summary>The most that names can lose together on the lattice, in units.</summary>
    public static double SumLargestLosses(LatticeName[] names)
    {
        var units = 0.0;
        foreach (var name in names)
            units += name.LargestLoss;
        return units;
    }

    /// <summary>The same inexact lattice, extended to a higher strike.</summary>
    public Lattice ExtendTo(double highestStrike, Exposure exposure, WorkMeter meter)
    {
        var extended = Create(exposure, Unit, highestStrike, PooledBelow, Approximation, meter);

        // An infinitely granular pool keeps its own pooled rows, which have no variance.
        var isGranular = !double.IsFinite(PooledBelow);
        return isGranular ? this with { Top = extended.Top } : extended;
    }

    /// <summary>The number of names in a row. A tier counts those of the row that leads it.</summary>
    public int CountNames(int row)
    {
        var leadingRow = row;
        while (Names[leadingRow].Count == 0)
            leadingRow--;
        return Names[leadingRow].Count;
    }

    /// <summary>The same buckets for some rows only, which are numbered afresh from zero.</summary>
    /// <param name="rows">The rows to keep.</param>
    /// <param name="pooledByRow"><see cref="Pooled"/> by row, made once for all the selections.</param>
    public Lattice SelectRows(int[] rows, IReadOnlyDictionary<int, PooledNames> pooledByRow)
    {
        List<PooledNames> pooled = [];
        for (var newRow = 0; newRow < rows.Length; newRow++)
        {
            if (pooledByRow.TryGetValue(rows[newRow], out var names))
                pooled.Add(names with { Row = newRow });
        }

        return this with
        {
            Names = Array.ConvertAll(rows, row => Names[row]),
            Pooled = [.. pooled],
        };
    }

    private static bool CanShareSteps(in DefaultAmount amount, in DefaultAmount previous) =>
        !amount.IsTier && amount.Tiers == 0 && !previous.IsTier && amount.Repeats(previous);

    private static LatticeName PlaceNames(in DefaultAmount amount, double unit, double strikeInUnits, WorkBatch work)
    {
        var addsNothing = amount.IsTier || (amount.Tiers == 0 && amount.Largest <= 0);
        if (addsNothing)
            return new LatticeName(amount.Count, Steps: []);

        var sizeInUnits = amount.Size / unit;
        var steps = LossSplitting.Split(sizeInUnits, amount.Fraction, strikeInUnits, work);
        if (amount.Tiers == 0)
            return new LatticeName(amount.Count, steps);

        var tiers = LossSplitting.SplitByOutcome(
            sizeInUnits,
            (DiscreteDistribution)amount.Fraction,
            strikeInUnits,
            work
        );
        return new LatticeName(amount.Count, steps, tiers);
    }

    /// <summary>A row with the first three raw moments of one name's loss given default, in units.</summary>
    private static PooledNames PoolNames(int row, in DefaultAmount amount, double unit)
    {
        var size = amount.Size / unit;
        var first = size * amount.Fraction.Mean;
        var second = size * size * amount.Fraction.Moment(2);
        var third = size * size * size * amount.Fraction.Moment(3);
        return new PooledNames(row, amount.Count, first, second, third);
    }

    private static double CountPooledBuckets(List<PooledNames> pooled, DefaultAmount[] amounts, double unit)
    {
        if (pooled.Count == 0)
            return 0;

        var largestLoss = 0.0;
        var secondMoment = 0.0;
        foreach (var names in pooled)
        {
            var amount = amounts[names.Row];
            largestLoss += amount.Count * (amount.Size / unit) * amount.Fraction.Largest;
            secondMoment += amount.Count * names.SecondMoment;
        }

        return largestLoss + (SpareDeviations * Math.Sqrt(secondMoment)) + SpareBuckets;
    }
}
