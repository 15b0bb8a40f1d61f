using Cdo.Functional.Kernels;
using Cdo.Functional.Products;

namespace Cdo.Functional.Models;

/// <summary>
/// All that a model says to a simulation: the defaults of one path, up to a horizon. It owns buffers, so it serves one
/// thread.
/// </summary>
/// <remarks>
/// <para>
/// A sampler overrides <see cref="DrawDefaults"/>, and calls <see cref="AddDefault"/> at most once for each name. Names
/// are the pool's survivors, one by one, and <see cref="PoolRowOf"/> gives the row that has each one's curve.
/// </para>
/// <para>
/// To draw default times from conditional default probabilities p(P, state), first draw the state. Then for each name
/// take a uniform U, and solve p(P, state) = U for the marginal P. The name defaults when its curve reaches P, which is
/// at <c>Pool.Rows[row].Hazard.TimeToReach(-ln(1 - P))</c>.
/// </para>
/// <para>
/// A path must depend only on its stream and its principal uniform, so that it is the same on any thread. The stream
/// gives the same number whenever it is asked for the same channel and index. Use
/// <see cref="RandomChannel.Idiosyncratic"/> with the name as index for U, and <see cref="RandomChannel.Common"/> or
/// <see cref="RandomChannel.State"/> for any further draws.
/// </para>
/// </remarks>
internal abstract class DefaultSampler
{
    /// <summary>Enough for most paths. The buffer grows when one has more.</summary>
    private const int FirstCapacity = 64;

    private DefaultEvent[] events = new DefaultEvent[FirstCapacity];
    private int eventCount;

    protected DefaultSampler(SimulatedPool simulated, WorkMeter meter)
    {
        Pool = simulated.Pool;
        Horizon = simulated.Horizon;
        Work = new WorkBatch(meter);
        PortfolioRowOf = new int[Pool.SurvivorCount];
        PoolRowOf = new int[Pool.SurvivorCount];

        var firstName = 0;
        for (var portfolioRow = 0; portfolioRow < Pool.PoolRowOf.Length; portfolioRow++)
        {
            var poolRow = Pool.PoolRowOf[portfolioRow];
            var survivors = poolRow < 0 ? 0 : Pool.Obligors[portfolioRow].Count;
            Work.Add(WorkCost.SamplerNames(survivors));
            PortfolioRowOf.AsSpan(firstName, survivors).Fill(portfolioRow);
            PoolRowOf.AsSpan(firstName, survivors).Fill(poolRow);
            firstName += survivors;
        }
    }

    /// <summary>For each surviving name, its row of the portfolio.</summary>
    public int[] PortfolioRowOf { get; }

    /// <summary>For each surviving name, its row of the pool.</summary>
    public int[] PoolRowOf { get; }

    /// <summary>
    /// Whether the principal uniform drives a common factor, with its low values the bad states. Importance sampling
    /// then draws more of those.
    /// </summary>
    public bool HasPrincipal { get; init; }

    /// <summary>
    /// Whether names default with the probabilities of their curves, so that the pool's expected loss is known. The
    /// control variate relies on it.
    /// </summary>
    public bool KeepsMarginals { get; init; } = true;

    /// <summary>Counts the work of this thread's paths.</summary>
    public WorkBatch Work { get; }

    /// <summary>
    /// The latent variables behind the last path, if the model has them. Deltas can then integrate out a name's noise.
    /// </summary>
    public virtual LatentSampler? LatentVariables => null;

    /// <summary>
    /// The default intensities behind the last path, if the model has them. They price bonds issued on the way.
    /// </summary>
    public virtual IntensitySampler? Intensities => null;

    protected Pool Pool { get; }

    protected double Horizon { get; }

    /// <summary>The length of a buffer with an entry for each name, in whole vectors.</summary>
    protected int PaddedNames => Lane.PadToWholeVectors(PoolRowOf.Length);

    /// <summary>The defaults of a path, in no order. They are valid until the next draw.</summary>
    public Span<DefaultEvent> DrawPath(RandomStream stream, double principal)
    {
        eventCount = 0;
        DrawDefaults(stream, principal);
        Work.Add(WorkCost.SamplerPath(PoolRowOf.Length, eventCount));
        return events.AsSpan(0, eventCount);
    }

    /// <summary>Adds the defaults of one path.</summary>
    /// <param name="stream">The path's random numbers.</param>
    /// <param name="principal">
    /// One more uniform, which the simulation spreads evenly over its paths. It is best spent on the main factor.
    /// </param>
    protected abstract void DrawDefaults(RandomStream stream, double principal);

    /// <summary>Records a default, unless it comes after the horizon. An infinite time means never.</summary>
    protected void AddDefault(int name, int row, double time)
    {
        if (time <= Horizon)
            ReserveDefaults(1)[0] = new DefaultEvent(name, row, time);
    }

    /// <summary>Room for so many more defaults, which the caller must fill.</summary>
    protected Span<DefaultEvent> ReserveDefaults(int count)
    {
        var start = eventCount;
        eventCount += count;
        if (eventCount > events.Length)
            Array.Resize(ref events, 2 * eventCount);
        return events.AsSpan(start, count);
    }
}
