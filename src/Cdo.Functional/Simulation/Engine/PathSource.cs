using System.Runtime.CompilerServices;
using Cdo.Functional.Kernels;
using Cdo.Functional.Models;
using Cdo.Functional.Numerics;
using Cdo.Functional.Products;

namespace Cdo.Functional.Simulation;

/// <summary>Draws weighted paths of defaults with their recoveries. It owns buffers, so it serves one thread.</summary>
internal sealed class PathSource(DefaultSampler sampler, Pool pool, MonteCarlo settings)
{
    private readonly Dictionary<BetaDistribution, QuantileTable> betas = [];

    /// <summary>For each row, the amounts of an event, or NaN if they are random.</summary>
    private readonly (double Loss, double Recovered)[] known =
    [
        .. pool.Rows.ToArray().Select((row, i) => Known(pool, i)),
    ];

    public DefaultSampler Sampler => sampler;

    public RandomStream Stream { get; private set; }

    /// <summary>The path's weight, which has a mean of 1.</summary>
    public double Weight { get; private set; }

    public Span<DefaultEvent> Draw(long path)
    {
        Stream = new RandomStream(settings.Seed, path);
        var uniform = Stream.Uniform(RandomChannel.Principal, 0);
        uniform = settings.Stratify
            ? Math.Min(1 - 1e-16, ((path % MonteCarlo.Batch) + uniform) / MonteCarlo.Batch)
            : uniform;

        // The square puts a tenth of the paths in the worst 1% of states. No weight passes 2, so no payoff is much harmed.
        (uniform, Weight) =
            settings.ImportanceSampling && sampler.HasPrincipal ? (uniform * uniform, 2 * uniform) : (uniform, 1);
        return sampler.Draw(Stream, uniform);
    }

    /// <summary>What an event adds to the pool's loss and to its recoveries. A deeper tier moves an amount from the second to the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Loss, double Recovered) Amounts(int name, int row) =>
        double.IsNaN(known[row].Loss) ? Drawn(name, row) : known[row];

    public double Quantile(RecoveryDistribution share, double uniform)
    {
        sampler.Work.Add(share is DiscreteDistribution { Outcomes.Count: var count } ? 10 + count : 50);
        if (share is BetaDistribution beta)
            return beta is (1, 1)
                ? uniform
                : 1
                    / (
                        1
                        + Math.Exp(
                            -(betas.TryGetValue(beta, out var table) ? table : betas[beta] = beta.LogOdds(pool.Meter))
                                .At(uniform)
                                .Value
                        )
                    );

        var outcomes = ((DiscreteDistribution)share).Outcomes;
        var i = 0;
        while (i < outcomes.Count - 1 && (uniform -= outcomes[i].Probability) > 0)
            i++;
        return outcomes[i].Value;
    }

    private static (double, double) Known(Pool pool, int row)
    {
        var tier = Enumerable.Range(0, row + 1).First(back => pool.Rows[row - back].Count > 0);
        var rate =
            pool.Rows[row].Recovery is DiscreteDistribution { Outcomes: var outcomes }
            && (outcomes.Count == 1 || pool.Rows[row - tier].Tiers > 0)
                ? outcomes[tier].Value - (tier > 0 ? outcomes[tier - 1].Value : 0)
                : double.NaN;
        return (pool.Rows[row].Size * ((tier == 0 ? 1 : 0) - rate), pool.Rows[row].Size * rate);
    }

    private (double, double) Drawn(int name, int row)
    {
        var (size, rate) = (
            pool.Rows[row].Size,
            Quantile(pool.Rows[row].Recovery, Stream.Uniform(RandomChannel.Recovery, name))
        );
        return (size * (1 - rate), size * rate);
    }
}
