using Cdo.Functional.Products;

namespace Cdo.Functional.Models;

/// <summary>A model that gives the joint law of all default times, so that they can be simulated.</summary>
public abstract record JointModel : Model
{
    internal sealed override JointModel JointLaw => this;

    /// <summary>Makes samplers, one for each thread.</summary>
    internal abstract Func<DefaultSampler> CreateSamplers(Pool pool, double horizon);

    /// <summary>Makes samplers of default times up to a horizon in years, one for each thread.</summary>
    internal SamplerFactory CreateSamplers(Pool pool, double horizon, WorkMeter meter)
    {
        var samplers = CreateSamplers(pool, horizon);
        return () => Transitional.Catch(samplers);
    }
}
