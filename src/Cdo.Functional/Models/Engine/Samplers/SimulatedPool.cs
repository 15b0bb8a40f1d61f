using Cdo.Functional.Products;

namespace Cdo.Functional.Models;

/// <summary>
/// A pool that is small enough to simulate name by name, and the last time that matters. Every sampler is made from
/// one, so that none can skip the limit.
/// </summary>
internal sealed record SimulatedPool
{
    private SimulatedPool(Pool pool, double horizon)
    {
        Pool = pool;
        Horizon = horizon;
    }

    public Pool Pool { get; }

    /// <summary>In years.</summary>
    public double Horizon { get; }

    public static Fin<SimulatedPool> Create(Pool pool, double horizon)
    {
        if (pool.SurvivorCount <= Limits.SimulatedNames)
            return new SimulatedPool(pool, horizon);

        var found = $"{Text.Show(pool.SurvivorCount)} names to simulate";
        return new Fault(FaultKind.TooLarge, "portfolio", found, $"at most {Text.Show(Limits.SimulatedNames)}");
    }

    /// <summary>The factory of samplers that can fail in no other way.</summary>
    public static SamplerFactory CreateSamplers(
        Pool pool,
        double horizon,
        Func<SimulatedPool, DefaultSampler> createSampler
    ) => () => Create(pool, horizon).Map(createSampler);
}
