using Cdo.Functional.Kernels;
using Cdo.Functional.Models;
using Cdo.Functional.Simulation;

namespace Cdo.Functional.Pricing;

/// <summary>
/// The first defaults of a path in order of time, for baskets. Those at one time are ranked at random.
/// </summary>
/// <param name="source">The paths.</param>
/// <param name="highestRank">How many defaults any basket needs.</param>
internal sealed class DefaultRanking(PathSource source, int highestRank)
{
    private readonly PriorityQueue<double, (double Time, double TieBreak)> lossesByTime = new();
    private readonly List<RankedDefault> ranked = [];

    /// <summary>The default of a rank, counted from 1, or null if the path has fewer.</summary>
    public RankedDefault? Find(int rank) => rank <= ranked.Count ? ranked[rank - 1] : null;

    public void RankDefaults(ReadOnlySpan<DefaultEvent> defaults)
    {
        lossesByTime.Clear();
        ranked.Clear();
        foreach (var (name, row, time) in defaults)
        {
            source.Sampler.Work.Add(WorkCost.QueueDefault);
            lossesByTime.Enqueue(
                source.AmountsOf(name, row).Loss,
                (time, source.Stream.Uniform(RandomChannel.Order, name))
            );
        }

        while (ranked.Count < highestRank && lossesByTime.TryDequeue(out var loss, out var order))
        {
            source.Sampler.Work.Add(WorkCost.RankDefault);
            ranked.Add(new RankedDefault(order.Time, loss));
        }
    }

    /// <summary>A default's time, and its loss as a share of the pool.</summary>
    internal readonly record struct RankedDefault(double Time, double Loss);
}
