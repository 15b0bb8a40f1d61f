using Cdo.Functional.Products;

namespace Cdo.Functional.Models;

/// <summary>A model that gives the joint law of all default times, so that they can be simulated.</summary>
public abstract record JointModel : Model
{
    internal sealed override JointModel JointLaw => this;

    /// <summary>
    /// Makes samplers of default times up to a horizon in years, one for each thread. <see cref="DefaultSampler"/>
    /// says what a sampler must do, and <see cref="SimulatedPool.CreateSamplers"/> makes the factory of most.
    /// </summary>
    internal abstract SamplerFactory CreateSamplers(Pool pool, double horizon, WorkMeter meter);
}
