using Cdo.Functional.Kernels;
using Cdo.Functional.Market;
using Cdo.Functional.Numerics;

namespace Cdo.Functional.Products;

/// <summary>The surviving names of a valid portfolio with credit curves, resolved for computation. Neighbouring equal names share a row.</summary>
internal sealed class Pool
{
    private readonly int count;
    private PoolRow[] rows;

    public Pool(Portfolio portfolio, WorkMeter meter)
    {
        var tab = new WorkBatch(Meter = meter);
        var names = portfolio.Names.AsSpan();
        var most = names.Length;
        foreach (var name in names)
            (Notional, most) = (
                Notional + (name.Count * name.Notional),
                most + (name.Recovery is KrekelRecovery krekel ? krekel.Outcomes.Count : 0)
            );

        (rows, Obligors) = (new PoolRow[most], portfolio.Names);
        PoolRowOf = new int[names.Length];
        var (before, last) = (default(Obligor), -1);
        for (var i = 0; i < names.Length; i++)
        {
            var (name, size) = (names[i], names[i].Notional / Notional);
            tab.Add(100 + (name.Recovery is DiscreteRecovery discrete ? 100 * discrete.Outcomes.Count : 0));
            if (name is { Defaulted: true, Recovery: FixedRecovery { Rate: var realised } })
            {
                Past = new(
                    Past.Defaults + name.Count,
                    Past.Loss + (name.Count * size * (1 - realised)),
                    Past.Recovered + (name.Count * size * realised)
                );
                PoolRowOf[i] = -1;
                continue;
            }

            var sameRecovery = name.Recovery == before?.Recovery;
            if (
                sameRecovery
                && (name.Credit, name.Notional, name.Loading, name.Sector)
                    == (before!.Credit, before.Notional, before.Loading, before.Sector)
            )
            {
                rows[last] = rows[last] with { Count = rows[last].Count + name.Count };
            }
            else
            {
                var recovery = sameRecovery ? rows[last].Recovery : name.Recovery.Resolve();
                var loss = sameRecovery ? rows[last].Loss : recovery.Complement;
                var tiers = name.Recovery is KrekelRecovery ? ((DiscreteDistribution)recovery).Outcomes.Count - 1 : 0;
                var shared = ReferenceEquals(name.Credit, before?.Credit);
                var hazard = shared ? rows[last].Hazard : ((CreditCurve)name.Credit!).Resolve();
                tab.Add(shared ? 0 : 50 * hazard.Knots.Length);
                rows[last = count++] = new PoolRow(name.Count, size, recovery, loss, hazard, name.Loading, name.Sector)
                {
                    Tiers = tiers,
                };
                for (var tier = 1; tier <= tiers; tier++)
                    rows[count++] = rows[last] with
                    {
                        Count = 0,
                        Tiers = 0,
                        Depth = ((DiscreteDistribution)recovery)
                            .Outcomes.Skip(tier)
                            .Sum(outcome => outcome.Probability),
                    };
                HasTiers |= tiers > 0;
            }

            LargestSize = Math.Max(LargestSize, size);
            (PoolRowOf[i], Names, Outstanding, before) = (
                last,
                Names + name.Count,
                Outstanding + (name.Count * size),
                name
            );
        }
    }

    /// <summary>That of the call which resolved the pool. It goes wherever the pool does, since most work grows with the pool.</summary>
    public WorkMeter Meter { get; }

    public ReadOnlySpan<PoolRow> Rows => rows.AsSpan(0, count);

    /// <summary>The row that holds each row of the portfolio, or -1 if that has defaulted.</summary>
    public int[] PoolRowOf { get; }

    /// <summary>The rows of the portfolio.</summary>
    public ValueArray<Obligor> Obligors { get; }

    /// <summary>The largest share of the pool that a surviving name has.</summary>
    public double LargestSize { get; }

    /// <summary>The number of surviving names.</summary>
    public int Names { get; }

    /// <summary>The original notional, in money.</summary>
    public double Notional { get; }

    /// <summary>The share of it that survives.</summary>
    public double Outstanding { get; }

    public PastDefaults Past { get; }

    /// <summary>Whether any recovery depends on the state.</summary>
    public bool HasTiers { get; }

    /// <summary>The same rows, on other curves.</summary>
    public Pool WithHazards(RateCurve[] hazards)
    {
        var copy = (Pool)MemberwiseClone();
        copy.rows = [.. hazards.Select((hazard, i) => rows[i] with { Hazard = hazard })];
        return copy;
    }

    /// <summary>Each row's probability of default within <paramref name="years"/>.</summary>
    public void DefaultProbabilities(double years, Span<double> destination)
    {
        Meter.Spend(10.0 * count);
        for (var i = 0; i < count; i++)
            destination[i] = rows[i].Hazard.Integral(years);
        NormalKernel.DefaultProbabilities(destination[..count]);
        for (var i = 0; HasTiers && i < count; i++)
            destination[i] *= rows[i].Depth;
    }

    public static Pool Create(Portfolio portfolio, WorkMeter meter) => new(portfolio, meter);

    /// <summary>Each row's probability of default within <paramref name="years"/>.</summary>
    public void DefaultProbabilities(double years, Span<double> destination, WorkMeter meter) =>
        DefaultProbabilities(years, destination);
}
