using System.Runtime.InteropServices;
using Cdo.Functional.Kernels;
using Cdo.Functional.Models;
using Cdo.Functional.Simulation;

namespace Cdo.Functional.Cashflows;

/// <summary>The collateral's cash on simulated paths. It owns buffers, so it serves one thread.</summary>
internal sealed class CashPaths(Collateral collateral, DefaultSampler sampler, MonteCarlo settings, bool reinvests)
{
    // Weights would add noise to values that hardly vary, such as a senior note's.
    private readonly PathSource source = new(sampler, collateral.Pool, settings with { ImportanceSampling = false });
    private readonly List<AssetDefault> defaults = [];
    private readonly (double Alpha, double Beta)[]?[] survival = new (double, double)[collateral.Terms.Length][];

    public WorkBatch Work => sampler.Work;

    public CollateralCash[] Periods { get; } = new CollateralCash[collateral.Terms.Length];

    public ReinvestmentBond[] Vintages { get; } = new ReinvestmentBond[collateral.Terms.Length];

    /// <summary>Fills in the periods for these defaults, and the vintages of the path last drawn.</summary>
    public CollateralCash[] Collect(ReadOnlySpan<AssetDefault> defaults)
    {
        collateral.Collect(defaults, Periods, Work);
        if (reinvests)
            Offer((IntensitySampler)sampler);
        return Periods;
    }

    /// <summary>Draws a path.</summary>
    public ReadOnlySpan<AssetDefault> Defaults(long path)
    {
        defaults.Clear();
        foreach (var (name, row, time) in source.Draw(path))
            defaults.Add(
                new(
                    sampler.PortfolioRowOf[name],
                    time,
                    source.Amounts(name, row).Recovered / collateral.Pool.Rows[row].Size
                )
            );
        return CollectionsMarshal.AsSpan(defaults);
    }

    /// <summary>
    /// Each period offers one new bond to the deal's maturity, with the first row's recovery. It shares the common
    /// intensity, starts its own at the long-run mean, and is priced at par: Duffie and Gârleanu (2001), section 4.6.
    /// </summary>
    private void Offer(IntensitySampler intensities)
    {
        var (terms, recovery) = (collateral.Terms, collateral.Pool.Rows[0].Recovery);
        for (var v = 0; v < terms.Length - 1; v++)
        {
            var (intensity, time) = intensities.Fresh(
                terms[v].End,
                -Math.Log(source.Stream.Uniform(RandomChannel.Order, v))
            );
            Work.Add((survival[v] is null ? 500 : 15) * (terms.Length - v));
            var ahead = survival[v] ??= Array.ConvertAll(terms[(v + 1)..], to =>
                intensities.Process.Survival(to.End - terms[v].End)
            );
            double annuity = 0,
                recovered = 0,
                alive = 1;
            for (var k = v + 1; k < terms.Length; k++)
            {
                var next = Math.Exp(ahead[k - v - 1].Alpha + (ahead[k - v - 1].Beta * intensity));
                annuity += terms[k].Accrual * terms[k].Discount * next;
                (recovered, alive) = (
                    recovered + (Math.Sqrt(terms[k - 1].Discount * terms[k].Discount) * (alive - next)),
                    next
                );
            }

            var period = Math.Max(v + 1, collateral.PeriodOf(time));
            var coupon =
                Math.Max(0, terms[v].Discount - (recovery.Mean * recovered) - (alive * terms[^1].Discount))
                / Math.Max(1e-9, annuity);
            Vintages[v] = new(
                coupon,
                period,
                source.Quantile(recovery, source.Stream.Uniform(RandomChannel.State, v)),
                period < terms.Length ? collateral.Grown(time, period) : 0
            );
        }
    }
}
