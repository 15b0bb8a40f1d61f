using Cdo.Functional.Kernels;
using Cdo.Functional.Market;
using Cdo.Functional.Numerics;

namespace Cdo.Functional.Products;

/// <summary>Equal names of a <see cref="Pool"/>. Size is one name's share of the pool's notional.</summary>
internal readonly record struct Row(int Count, double Size, Share Recovery, Share Loss, RateCurve Hazard, double? Loading, string? Sector);

/// <summary>The defaults that have already happened. The amounts are shares of the pool's original notional.</summary>
internal readonly record struct History(int Defaults, double Loss, double Recovered);

/// <summary>The surviving names of a valid portfolio with credit curves, resolved for computation. Neighbouring equal names share a row.</summary>
internal sealed class Pool
{
    private readonly Row[] rows;
    private readonly int count;

    public Pool(Portfolio portfolio)
    {
        var names = portfolio.Names.AsSpan();
        foreach (var name in names)
            Notional += name.Count * name.Notional;

        rows = new Row[names.Length];
        RowOf = new int[names.Length];
        Obligor? before = null;
        for (var i = 0; i < names.Length; i++)
        {
            var (name, size) = (names[i], names[i].Notional / Notional);
            if (name is { Defaulted: true, Recovery: FixedRecovery { Rate: var realised } })
            {
                Past = new(Past.Defaults + name.Count, Past.Loss + (name.Count * size * (1 - realised)), Past.Recovered + (name.Count * size * realised));
                RowOf[i] = -1;
                continue;
            }

            var sameRecovery = name.Recovery == before?.Recovery;
            if (sameRecovery && (name.Credit, name.Notional, name.Loading, name.Sector) == (before!.Credit, before.Notional, before.Loading, before.Sector))
            {
                rows[count - 1] = rows[count - 1] with { Count = rows[count - 1].Count + name.Count };
            }
            else
            {
                var recovery = sameRecovery ? rows[count - 1].Recovery : name.Recovery.Resolve();
                var loss = sameRecovery ? rows[count - 1].Loss : recovery.Complement;
                rows[count++] = new Row(name.Count, size, recovery, loss, ((CreditCurve)name.Credit!).Resolve(), name.Loading, name.Sector);
            }

            (RowOf[i], Names, Outstanding, before) = (count - 1, Names + name.Count, Outstanding + (name.Count * size), name);
        }
    }

    public ReadOnlySpan<Row> Rows => rows.AsSpan(0, count);

    /// <summary>The row that holds each row of the portfolio, or -1 if that has defaulted.</summary>
    public int[] RowOf { get; }

    /// <summary>The number of surviving names.</summary>
    public int Names { get; }

    /// <summary>The original notional, in money.</summary>
    public double Notional { get; }

    /// <summary>The share of it that survives.</summary>
    public double Outstanding { get; }

    public History Past { get; }

    /// <summary>Each row's probability of default within <paramref name="years"/>.</summary>
    public void DefaultProbabilities(double years, Span<double> destination)
    {
        for (var i = 0; i < count; i++)
            destination[i] = rows[i].Hazard.Integral(years);
        NormalKernel.DefaultProbabilities(destination[..count]);
    }
}
