using Cdo.Functional.Kernels;
using Cdo.Functional.Market;
using Cdo.Functional.Numerics;

namespace Cdo.Functional.Products;

/// <summary>Equal names of a <see cref="Pool"/>. Size is one name's share of the pool's notional.</summary>
internal readonly record struct Row(int Count, double Size, Share Recovery, Share Loss, RateCurve Hazard, double? Loading, string? Sector);

/// <summary>A valid portfolio with credit curves, resolved for computation. Neighbouring equal names share a row.</summary>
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
        for (var i = 0; i < names.Length; before = names[i++])
        {
            var name = names[i];
            var sameRecovery = name.Recovery == before?.Recovery;
            if (sameRecovery && (name.Credit, name.Notional, name.Loading, name.Sector) == (before!.Credit, before.Notional, before.Loading, before.Sector))
            {
                rows[count - 1] = rows[count - 1] with { Count = rows[count - 1].Count + name.Count };
            }
            else
            {
                var recovery = sameRecovery ? rows[count - 1].Recovery : name.Recovery.Resolve();
                var loss = sameRecovery ? rows[count - 1].Loss : recovery.Complement;
                rows[count++] = new Row(name.Count, name.Notional / Notional, recovery, loss, ((CreditCurve)name.Credit!).Resolve(), name.Loading, name.Sector);
            }

            RowOf[i] = count - 1;
            Names += name.Count;
        }
    }

    public ReadOnlySpan<Row> Rows => rows.AsSpan(0, count);

    /// <summary>The row that holds each row of the portfolio.</summary>
    public int[] RowOf { get; }

    public int Names { get; }

    /// <summary>In money.</summary>
    public double Notional { get; }

    /// <summary>Each row's probability of default within <paramref name="years"/>.</summary>
    public void DefaultProbabilities(double years, Span<double> destination)
    {
        for (var i = 0; i < count; i++)
            destination[i] = rows[i].Hazard.Integral(years);
        NormalKernel.DefaultProbabilities(destination[..count]);
    }
}
