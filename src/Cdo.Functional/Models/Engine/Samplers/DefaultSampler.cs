using Cdo.Functional.Kernels;
using Cdo.Functional.Products;

namespace Cdo.Functional.Models;

/// <summary>All that a model says to a simulation: the defaults of one path, up to a horizon. It owns buffers, so it serves one thread.</summary>
internal abstract class DefaultSampler
{
    private DefaultEvent[] events = new DefaultEvent[64];
    private int count;

    protected DefaultSampler(Pool pool, double horizon)
    {
        if (pool.Names > Limits.SimulatedNames)
            throw new AbortException(
                FaultKind.TooLarge,
                "portfolio",
                $"{Text.Show(pool.Names)} names to simulate",
                $"at most {Text.Show(Limits.SimulatedNames)}"
            );

        (Pool, Horizon, Work) = (pool, horizon, new(pool.Meter));
        (PortfolioRowOf, PoolRowOf) = (new int[pool.Names], new int[pool.Names]);
        for (int source = 0, name = 0; source < pool.PoolRowOf.Length; source++)
        {
            var names = pool.PoolRowOf[source] < 0 ? 0 : pool.Obligors[source].Count;
            Work.Add(20 + (30.0 * names));
            PortfolioRowOf.AsSpan(name, names).Fill(source);
            PoolRowOf.AsSpan(name, names).Fill(pool.PoolRowOf[source]);
            name += names;
        }
    }

    /// <summary>For each surviving name, its row of the portfolio.</summary>
    public int[] PortfolioRowOf { get; }

    /// <summary>For each surviving name, its row of the pool.</summary>
    public int[] PoolRowOf { get; }

    /// <summary>Whether the first random number drives a common factor, so that it is worth stratifying. Low values are bad states.</summary>
    public bool HasPrincipal { get; init; }

    /// <summary>Whether names default with the probabilities of their curves, so that the pool's expected loss is known.</summary>
    public bool KeepsMarginals { get; init; } = true;

    /// <summary>Counts the work of this thread's paths.</summary>
    public WorkBatch Work { get; }

    protected Pool Pool { get; }

    protected double Horizon { get; }

    /// <summary>The length of a buffer with an entry for each name, in whole vectors.</summary>
    protected int Padded => (PoolRowOf.Length + Lane.Width - 1) / Lane.Width * Lane.Width;

    /// <summary>The defaults of a path, in no order. They are valid until the next draw.</summary>
    public Span<DefaultEvent> Draw(RandomStream stream, double principal)
    {
        count = 0;
        Fill(stream, principal);
        Work.Add(100 + (3 * PoolRowOf.Length) + (10 * count));
        return events.AsSpan(0, count);
    }

    protected abstract void Fill(RandomStream stream, double principal);

    /// <summary>Room for so many more events, which the caller must fill.</summary>
    protected Span<DefaultEvent> Reserve(int more)
    {
        if ((count += more) > events.Length)
            Array.Resize(ref events, 2 * count);
        return events.AsSpan(count - more, more);
    }

    protected void Add(int name, int row, double time)
    {
        if (time <= Horizon)
            Reserve(1)[0] = new(name, row, time);
    }

    /// <summary>The latent variables behind the last path, if the model has them. Deltas can then integrate out a name's noise.</summary>
    public virtual LatentSampler? LatentVariables => null;

    /// <summary>The default intensities behind the last path, if the model has them. They price bonds issued on the way.</summary>
    public virtual IntensitySampler? Intensities => null;
}
