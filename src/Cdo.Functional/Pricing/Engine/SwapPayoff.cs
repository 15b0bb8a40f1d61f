using System.Runtime.CompilerServices;
using Cdo.Functional.Kernels;
using Cdo.Functional.Losses;
using Cdo.Functional.Market;
using Cdo.Functional.Models;
using Cdo.Functional.Products;
using Cdo.Functional.Simulation;

namespace Cdo.Functional.Pricing;

/// <summary>The legs of swaps on one schedule, on one path, through the same weights as the semi-analytic price.</summary>
internal sealed class SwapPayoff
{
    /// <summary>For each swap: protection and lost annuity, each over <see cref="Scale"/>; the loss at maturity; the pool's loss.</summary>
    public static readonly TallyLayout Figures = new(4);

    private readonly Pool pool;
    private readonly PathSource source;
    private readonly (Swap Swap, int Place, TrancheLayers Layers, CdoSquaredLayers? Squared)[] swaps;
    private readonly double[] times;
    private readonly int[] periodAt;
    private readonly double cellsPerYear;
    private readonly double[] onLost;
    private readonly double[] onGone;
    private readonly double[] outerLoss;
    private readonly double[] outerRecovered;
    private readonly bool writeDown;
    private readonly int highestRank;
    private readonly PriorityQueue<double, (double Time, double Order)> waiting = new();
    private readonly List<(double Time, double Loss)> ranked = [];

    public SwapPayoff(PricingContext pricer, PathSource source, IReadOnlyList<Swap> all, int[] places)
    {
        var weights = pricer.CreateLegWeights();
        (pool, this.source, times, writeDown) = (
            pricer.Pool,
            source,
            pricer.Timeline.EndTimes(),
            pricer.Conventions.RecoveryWriteDown
        );
        var padded = (times.Length + Lane.Width - 1) / Lane.Width * Lane.Width;
        double[] Scaled(double[] values) =>
            [.. values.Select(value => value / Scale(weights)), .. new double[padded - times.Length]];
        (onLost, onGone) = (Scaled(weights.OnLoss), Scaled(weights.OnNotionalReduction));
        (Loss, Recovered, outerLoss, outerRecovered) = (
            new double[padded],
            new double[padded],
            new double[padded],
            new double[padded]
        );

        pool.Meter.Spend(2000 * times.Length);

        // With many more cells than periods, a time's cell nearly always gives its period at once.
        (periodAt, cellsPerYear) = (new int[(64 * times.Length) + 1], 64 * times.Length / times[^1]);
        for (int cell = 0, k = 0; cell < periodAt.Length; cell++)
            periodAt[cell] = k += times.Skip(k).TakeWhile(time => time * cellsPerYear < cell - 1e-6).Count();
        highestRank = places.Select(place => (all[place] as NthToDefault)?.Rank ?? 0).DefaultIfEmpty().Max();
        swaps = Array.ConvertAll(places, place => all[place] switch
            {
                CdoSquared squared when new CdoSquaredLayers(squared, pool, pricer.Conventions) is var inner => (
                    all[place],
                    place,
                    inner.Outer,
                    inner
                ),
                Tranche tranche => (
                    all[place],
                    place,
                    TrancheLayers.Create(tranche, pool.Past, pricer.Conventions),
                    null
                ),
                _ => (
                    all[place],
                    place,
                    TrancheLayers.Create(new(0, 1), pool.Past, Market.Conventions.Standard),
                    (CdoSquaredLayers?)null
                ),
            });
    }

    /// <summary>The pool's loss on the last path by each date, padded to whole vectors.</summary>
    public double[] Loss { get; }

    public double[] Recovered { get; }

    /// <summary>A bound on either leg, which keeps the tally's figures near 1.</summary>
    public static double Scale(LegWeights weights) =>
        Math.Max(weights.OnLoss.Sum(Math.Abs), weights.OnNotionalReduction.Sum(Math.Abs));

    /// <summary>The period of a default, or the number of periods if it is after maturity.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int PeriodOf(double time)
    {
        if (time > times[^1])
            return times.Length;
        var k = periodAt[double.ConvertToIntegerNative<int>(time * cellsPerYear)];
        while (times[k] < time)
            k++;
        return k;
    }

    /// <summary>Sums the amounts of the events that pass a test, by date.</summary>
    public void Accumulate(ReadOnlySpan<DefaultEvent> events, bool[]? rows, double[] loss, double[] recovered)
    {
        source.Sampler.Work.Add((5 * events.Length) + (3 * loss.Length));
        Array.Clear(loss);
        Array.Clear(recovered);
        foreach (var (name, row, time) in events)
        {
            if (
                PeriodOf(time) is var k
                && k < times.Length
                && (rows is null || rows[source.Sampler.PortfolioRowOf[name]])
            )
            {
                var amounts = source.Amounts(name, row);
                loss[k] += amounts.Loss;
                recovered[k] += amounts.Recovered;
            }
        }

        double lost = 0,
            back = 0;
        for (var k = 0; k < times.Length; k++)
            (loss[k], recovered[k]) = (lost += loss[k], back += recovered[k]);
    }

    public void Add(ReadOnlySpan<DefaultEvent> events, Span<double> figures)
    {
        if (events.IsEmpty)
            return;

        Accumulate(events, null, Loss, Recovered);
        source.Sampler.Work.Add(swaps.Length * (10 + (Loss.Length / 4.0)));
        var (weight, last, sorted) = (source.Weight, times.Length - 1, false);
        foreach (var (swap, place, layers, squared) in swaps)
        {
            var own = figures.Slice(place * Figures.Size, Figures.Size);
            own[3] += weight * Loss[last];
            if (swap is NthToDefault basket)
            {
                sorted = sorted || Rank(events);
                if (
                    basket.Rank - pool.Past.Defaults is var rank
                    && rank <= events.Length
                    && PeriodOf(ranked[rank - 1].Time) is var k
                    && k <= last
                )
                {
                    // The payout is kept as a share of the largest notional, so that it is at most 1.
                    var paid = weight * ranked[rank - 1].Loss / pool.LargestSize;
                    (own[0], own[1], own[2]) = (
                        own[0] + (paid * Sum(onLost, k)),
                        own[1] + (weight * Sum(onGone, k)),
                        own[2] + paid
                    );
                }

                continue;
            }

            squared?.Accumulate(this, events, outerLoss, outerRecovered);
            var (loss, recovered) = squared is null ? (Loss, Recovered) : (outerLoss, outerRecovered);
            var scale = weight * layers.Loss.Scale;
            if (loss[last] > layers.Loss.Lower)
            {
                var (protection, gone) = PathKernel.Layer(loss, layers.Loss.Lower, layers.Loss.Upper, onLost, onGone);
                (own[0], own[1], own[2]) = (
                    own[0] + (scale * protection),
                    own[1] + (scale * gone),
                    own[2] + (scale * (Math.Min(loss[last], layers.Loss.Upper) - layers.Loss.Lower))
                );
            }

            if ((writeDown || swap is Cds) && (pool.HasTiers || recovered[last] > layers.Recovered.Lower))
                own[1] +=
                    scale
                    * PathKernel
                        .Layer(recovered, layers.Recovered.Lower, layers.Recovered.Upper, onLost, onGone)
                        .Second;
        }
    }

    private static double Sum(double[] weights, int from)
    {
        var sum = 0.0;
        foreach (var weight in weights.AsSpan(from))
            sum += weight;
        return sum;
    }

    /// <summary>Lists the first defaults by time, and those at one time at random, as far as any basket needs.</summary>
    private bool Rank(ReadOnlySpan<DefaultEvent> events)
    {
        waiting.Clear();
        ranked.Clear();
        foreach (var (name, row, time) in events)
        {
            source.Sampler.Work.Add(30);
            waiting.Enqueue(source.Amounts(name, row).Loss, (time, source.Stream.Uniform(RandomChannel.Order, name)));
        }

        while (ranked.Count < highestRank && waiting.TryDequeue(out var loss, out var place))
        {
            source.Sampler.Work.Add(50);
            ranked.Add((place.Time, loss));
        }

        return true;
    }
}
