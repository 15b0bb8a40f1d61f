using Cdo.Functional.Kernels;
using Cdo.Functional.Numerics;

namespace Cdo.Functional.Losses;

/// <summary>An exposure in whole multiples of a unit, on the buckets 0 to Top. Every name keeps its expected amount.</summary>
internal sealed record Lattice(
    double Unit,
    int Top,
    LatticeName[] Names,
    PooledNames[] Pooled,
    double PooledBelow,
    Approximation Approximation
)
{
    /// <summary>In multiply-adds for one date: about a second for a whole deal.</summary>
    private const double ExactWork = 2e7;

    /// <summary>The pool is large if a usual split lattice would cost this much.</summary>
    private const double SplitWork = 4e6;

    /// <summary>Refinement stops making a split lattice finer at this cost.</summary>
    private const double MostWork = 3e8;

    /// <summary>The exact lattice if the amounts share a practical unit, otherwise a split one.</summary>
    /// <param name="exposure">The amounts.</param>
    /// <param name="lowest">The lowest strike, which an inexact lattice must resolve.</param>
    /// <param name="highest">The highest strike, or infinity for the whole distribution.</param>
    /// <param name="fineness">See <see cref="Discretisation"/>.</param>
    /// <param name="oneByOne">Whether equal names must be added one at a time, as the adjoint does.</param>
    /// <param name="repeats">How many distributions a scenario of the model costs.</param>
    public static Lattice For(
        Exposure exposure,
        double lowest,
        double highest,
        double fineness,
        bool oneByOne = false,
        double repeats = 1
    )
    {
        var range = Math.Min(highest, exposure.Largest);
        double Cost(double unit, double pooledBelow) =>
            Math.Sqrt(repeats) * Work(exposure, range, unit, pooledBelow, oneByOne);
        if (CommonUnit.Find(exposure.Amounts, range / Limits.Buckets) is { } common && Cost(common, 0) <= ExactWork)
            return Build(exposure, common, highest, 0, Approximation.None);

        // Atoms near a strike need a fine lattice. Continuous recoveries leave none, and cost far more for each bucket.
        var atoms = Array.Exists(exposure.Amounts, amount =>
            amount.Fraction is DiscreteDistribution && amount.Largest > 0
        );
        var continuous = Array.Exists(exposure.Amounts, amount => amount.Fraction is not DiscreteDistribution);
        var unit = Math.Max(
            Math.Min(
                exposure.Typical / (continuous ? 8 : 4),
                range
                    / (
                        !atoms ? 64
                        : continuous ? 128
                        : 512
                    )
            ),
            range / Limits.Buckets
        );
        var large = Cost(unit, 0) > SplitWork || unit > exposure.Typical;
        unit = large ? Math.Max(unit, Math.Min(range / 512, Math.Max(lowest, range / 100) / 48)) : unit;

        // In a large pool, names under two units are pooled. A finer lattice pools fewer, as far as can be afforded.
        var finer = Math.Max(unit / fineness, range / Limits.Buckets);
        var pooledBelow = large ? 2 * finer : 0;
        while (large && pooledBelow < 2 * unit && Cost(finer, pooledBelow) > ExactWork)
            pooledBelow *= 1.25;
        while (finer < unit && Cost(finer, pooledBelow) > MostWork)
            finer *= 1.25;
        return Build(exposure, finer, highest, pooledBelow, Approximation.SplitLattice);
    }

    /// <summary>The lattice of an infinitely granular pool: every name is pooled, and adds no variance.</summary>
    public static Lattice Granular(Exposure exposure, double highest, double fineness)
    {
        var unit = Math.Min(highest, exposure.Largest) / Math.Min(512 * fineness, 8192);
        var lattice = Build(exposure, unit, highest, double.PositiveInfinity, Approximation.SplitLattice);
        return lattice with
        {
            Names = [.. exposure.Amounts.Select(amount => new LatticeName(amount.Count, []))],
            Pooled = [.. exposure.Means.Select((mean, row) => new PooledNames(row, 1, mean / unit, 0, 0))],
            Approximation = Approximation.PooledSmallNames,
        };
    }

    /// <summary>The same inexact lattice, extended to a higher strike.</summary>
    public Lattice Reaching(Exposure exposure, double highest) =>
        Build(exposure, Unit, highest, PooledBelow, Approximation) is var longer && double.IsFinite(PooledBelow)
            ? longer
            : this with
            {
                Top = longer.Top,
            };

    /// <summary>The rung of the name that a row belongs to: its own, unless it is a tier.</summary>
    public LatticeName Owner(int row) => Names[row].Count > 0 ? Names[row] : Owner(row - 1);

    /// <summary>The same buckets, for some rows only.</summary>
    public Lattice Only(int[] rows, IReadOnlyDictionary<int, PooledNames> grainsByRow) =>
        this with
        {
            Names = [.. rows.Select(row => Names[row])],
            Pooled =
            [
                .. rows.Index()
                    .Where(r => grainsByRow.ContainsKey(r.Item))
                    .Select(r => grainsByRow[r.Item] with { Row = r.Index }),
            ],
        };

    /// <summary>The variance that this lattice adds to a total near K, as Slope x K + Constant.</summary>
    public (double Slope, double Constant) Blur(Exposure exposure, ReadOnlySpan<double> probabilities, int clusters)
    {
        double added = 0,
            mean = 1e-300,
            fourth = 0,
            second = 1e-300;
        var tab = new WorkBatch(exposure.Meter);
        for (var i = 0; i < Names.Length; i++)
        {
            tab.Add(40 + (30 * Names[i].Steps.Length));
            var (amount, weight) = (exposure.Amounts[i], Names[i].Count * Math.Max(probabilities[i], 1e-30));
            mean += weight * amount.Mean;
            if (Names[i].Steps.Length > 0)
                added +=
                    weight
                    * Math.Max(
                        0,
                        Names[i].Steps.Sum(t => t.Probability * Math.Pow(t.Step * Unit, 2))
                            - (amount.Size * amount.Size * amount.Fraction.Moment(2))
                    );
        }

        // Three cumulants miss terms of the fourth order, which act as a variance of about E[l^4] / 8 E[l^2].
        foreach (var grain in Pooled)
        {
            tab.Add(30);
            var weight = grain.Count * Math.Max(probabilities[grain.Row], 1e-30) * grain.Second;
            second += weight;
            fourth += weight * Math.Pow(exposure.Amounts[grain.Row].Largest, 2);
        }

        // Projection adds Unit^2 / 6 for each cluster. With no variance of its own, the spacing of its nodes adds twice that.
        var projection = Math.Max(1, clusters) * Unit * Unit / (fourth > 0 ? 6 : 2);
        return (added / mean, Pooled.Length == 0 ? 0 : projection + (fourth / second / 8));
    }

    private static Lattice Build(
        Exposure exposure,
        double unit,
        double highest,
        double pooledBelow,
        Approximation approximation
    )
    {
        var amounts = exposure.Amounts;
        var (rungs, tab) = (new LatticeName[amounts.Length], new WorkBatch(exposure.Meter));
        List<PooledNames> grains = [];
        double steps = 0,
            pooled = 0,
            pooledSquares = 0;
        for (var i = 0; i < amounts.Length; i++)
        {
            var (count, size, share, tiers) = amounts[i];
            tab.Add(100 + (100 * tiers));
            if (count == 0 || tiers > 0)
            {
                rungs[i] =
                    count == 0
                        ? new LatticeName(0, [])
                        : new LatticeName(
                            count,
                            Taps(size / unit, share, highest / unit, tab),
                            TierTaps(size / unit, (DiscreteDistribution)share, highest / unit, tab)
                        );
                steps += count == 0 ? 0 : (double)count * rungs[i].Steps[^1].Step;
                continue;
            }

            if (amounts[i].Largest > 0 && amounts[i].Largest < pooledBelow)
            {
                var units = size / unit;
                grains.Add(
                    new PooledNames(
                        i,
                        count,
                        units * share.Mean,
                        units * units * share.Moment(2),
                        units * units * units * share.Moment(3)
                    )
                );
                (pooled, pooledSquares) = (
                    pooled + (count * units * share.Largest),
                    pooledSquares + (count * grains[^1].Second)
                );
                rungs[i] = new LatticeName(count, []);
                continue;
            }

            var same =
                i > 0
                && amounts[i - 1].Count > 0
                && size == amounts[i - 1].Size
                && ReferenceEquals(share, amounts[i - 1].Fraction);
            rungs[i] = new LatticeName(
                count,
                same ? rungs[i - 1].Steps
                    : amounts[i].Largest > 0 ? Taps(size / unit, share, highest / unit, tab)
                    : []
            );
            steps += rungs[i].Steps.Length > 0 ? (double)count * rungs[i].Steps[^1].Step : 0;
        }

        // A put at strike K needs only the buckets below K.
        var whole = steps + (grains.Count > 0 ? pooled + (4 * Math.Sqrt(pooledSquares)) + 64 : 0);
        var top = (int)Math.Min(Math.Min(whole, 4.0 * Limits.Buckets), Math.Ceiling(highest / unit) - 1);
        return new Lattice(
            unit,
            Math.Max(0, top),
            rungs,
            [.. grains],
            pooledBelow,
            grains.Count > 0 ? Approximation.PooledSmallNames : approximation
        );
    }

    private static LossStep[][] TierTaps(double units, DiscreteDistribution share, double beyond, WorkBatch tab) =>
        [.. share.Outcomes.Select(outcome => Taps(units, DiscreteDistribution.Certain(outcome.Value), beyond, tab))];

    /// <summary>A loss of units x share. What falls between two buckets goes to both, in the shares that keep its mean.</summary>
    private static LossStep[] Taps(double units, RecoveryDistribution share, double beyond, WorkBatch tab)
    {
        // All steps past the highest strike act alike, since the mean is taken from the exposure.
        var past = (int)Math.Min(Math.Ceiling(beyond), 4.0 * Limits.Buckets + 1);
        if (share is not DiscreteDistribution discrete)
        {
            var last = (int)Math.Min(Math.Ceiling(units), past);
            double Tail(int j)
            {
                tab.Add(1000);
                return j > last ? 0 : units * (share.Excess((j - 1) / units) - share.Excess(j / units));
            }

            double[] tails = [.. Enumerable.Range(0, last + 2).Select(Tail)];
            return
            [
                .. Enumerable
                    .Range(0, last + 1)
                    .Select(j => new LossStep(j, tails[j] - tails[j + 1]))
                    .Where(tap => tap.Probability > 0),
            ];
        }

        List<LossStep> taps = [];
        tab.Add(50 * discrete.Outcomes.Count);
        foreach (var (value, probability) in discrete.Outcomes.AsSpan())
        {
            var steps = Math.Min(units * value, past);
            if (Math.Abs(steps - Math.Round(steps)) <= 2 * CommonUnit.Rounding * steps)
                taps.Add(new((int)Math.Round(steps), probability));
            else
                taps.AddRange(
                    new LossStep((int)steps, probability * (1 - (steps % 1))),
                    new LossStep((int)steps + 1, probability * (steps % 1))
                );
        }

        taps.Sort((a, b) => a.Step.CompareTo(b.Step));
        return [.. taps];
    }

    /// <summary>Passes over the buckets, times the buckets that hold probability, times the blocks of nodes.</summary>
    private static double Work(Exposure exposure, double range, double unit, double pooledBelow, bool oneByOne)
    {
        var band = Math.Min(range, 12 * exposure.Typical * exposure.Names / Math.Sqrt(exposure.EffectiveNames)) / unit;
        exposure.Meter.Spend(10.0 * exposure.Amounts.Length);
        var passes = 0.0;
        foreach (ref readonly var amount in exposure.Amounts.AsSpan())
        {
            if (amount.Largest <= 0 || (amount.Largest < pooledBelow && amount.Tiers == 0) || amount.Count == 0)
                continue;

            var steps = amount.Largest / unit;
            passes += amount.Fraction switch
            {
                DiscreteDistribution { Outcomes.Count: 1 }
                    when Math.Abs(steps - Math.Round(steps)) < 1e-6 && !(oneByOne && exposure.Amounts.Length > 1) => (
                    passes == 0 ? 1 : Math.Min(amount.Count, 12 * Math.Sqrt(amount.Count))
                ) * (steps < 1.5 ? 0.4 : 1),
                DiscreteDistribution discrete => (double)amount.Count * discrete.Outcomes.Count,
                _ => amount.Count * (1 + (Math.Min(steps, band) / 2)),
            };
        }

        return passes * band * (3 + (0.35 * Math.Sqrt(exposure.EffectiveNames)));
    }
}
