using System.Runtime.CompilerServices;
using Cdo.Functional.Kernels;
using Cdo.Functional.Models;
using Cdo.Functional.Numerics;
using Cdo.Functional.Products;

namespace Cdo.Functional.Simulation;

/// <summary>Draws weighted paths of defaults with their recoveries. It owns buffers, so it serves one thread.</summary>
internal sealed class PathSource(DefaultSampler sampler, Pool pool, MonteCarlo settings, WorkMeter meter)
{
    /// <summary>The top stratum can round up to 1, where a factor is infinite.</summary>
    private const double HighestUniform = 1 - 1e-16;

    private readonly Dictionary<BetaDistribution, QuantileTable> logOddsTables = [];

    /// <summary>For each row, the amounts of a default, or NaN if its recovery must be drawn.</summary>
    private readonly DefaultAmounts[] fixedAmounts =
    [
        .. Enumerable.Range(0, pool.Rows.Length).Select(row => FindFixedAmounts(pool, row)),
    ];

    public DefaultSampler Sampler => sampler;

    /// <summary>The random numbers of the last path.</summary>
    public RandomStream Stream { get; private set; }

    /// <summary>The last path's weight, which has a mean of 1.</summary>
    public double Weight { get; private set; }

    /// <summary>The defaults of a path, in no order. They are valid until the next draw.</summary>
    public Span<DefaultEvent> DrawPath(long path)
    {
        Stream = new RandomStream(settings.Seed, path);
        var uniform = Stream.Uniform(RandomChannel.Principal, 0);
        if (settings.Stratify)
        {
            var stratum = path % MonteCarlo.Batch;
            uniform = Math.Min(HighestUniform, (stratum + uniform) / MonteCarlo.Batch);
        }

        // Taking u^2 for u, at the weight 2u, puts a tenth of the paths in the worst 1% of states. No weight passes 2,
        // so no payoff is much harmed.
        var favoursBadStates = settings.ImportanceSampling && sampler.HasPrincipal;
        Weight = favoursBadStates ? 2 * uniform : 1;
        return sampler.DrawPath(Stream, favoursBadStates ? uniform * uniform : uniform);
    }

    /// <summary>The amounts of a name's default on the last path.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public DefaultAmounts AmountsOf(int name, int row) =>
        double.IsNaN(fixedAmounts[row].Loss) ? DrawAmounts(name, row) : fixedAmounts[row];

    /// <summary>The recovery rate that a uniform number stands for.</summary>
    public double RecoveryQuantile(RecoveryDistribution recovery, double uniform) =>
        recovery is BetaDistribution beta
            ? BetaQuantile(beta, uniform)
            : DiscreteQuantile((DiscreteDistribution)recovery, uniform);

    private static DefaultAmounts FindFixedAmounts(Pool pool, int row)
    {
        // The tiers of a name follow its own row, and have no count.
        var tier = 0;
        while (pool.Rows[row - tier].Count == 0)
            tier++;

        var hasTiers = pool.Rows[row - tier].Tiers > 0;
        if (
            pool.Rows[row].Recovery is not DiscreteDistribution { Outcomes: var outcomes }
            || (outcomes.Count > 1 && !hasTiers)
        )
            return new DefaultAmounts(double.NaN, double.NaN);

        // The default itself takes the name's whole notional. A deeper tier only changes how that is split.
        var size = pool.Rows[row].Size;
        var defaulted = tier == 0 ? 1 : 0;
        var recoveryStep = outcomes[tier].Value - (tier == 0 ? 0 : outcomes[tier - 1].Value);
        return new DefaultAmounts(size * (defaulted - recoveryStep), size * recoveryStep);
    }

    private DefaultAmounts DrawAmounts(int name, int row)
    {
        var size = pool.Rows[row].Size;
        var recovery = RecoveryQuantile(pool.Rows[row].Recovery, Stream.Uniform(RandomChannel.Recovery, name));
        return new DefaultAmounts(size * (1 - recovery), size * recovery);
    }

    private double BetaQuantile(BetaDistribution beta, double uniform)
    {
        sampler.Work.Add(WorkCost.DrawBetaRecovery);
        var isUniform = beta is (1, 1);
        if (isUniform)
            return uniform;

        if (!logOddsTables.TryGetValue(beta, out var table))
        {
            table = beta.CreateLogOddsTable(meter);
            logOddsTables[beta] = table;
        }

        return 1 / (1 + Math.Exp(-table.QuantileAt(uniform).Value));
    }

    private double DiscreteQuantile(DiscreteDistribution recovery, double uniform)
    {
        var outcomes = recovery.Outcomes;
        sampler.Work.Add(WorkCost.DrawDiscreteRecovery(outcomes.Count));
        for (var i = 0; i < outcomes.Count - 1; i++)
        {
            uniform -= outcomes[i].Probability;
            if (uniform <= 0)
                return outcomes[i].Value;
        }

        return outcomes[^1].Value;
    }
}
