using Cdo.Functional.Products;

namespace Cdo.Functional.Models;

/// <summary>A model that gives the joint law of all default times, so that they can be simulated.</summary>
public abstract record JointModel : Model
{
    /// <summary>What about the model rules out the other methods, if anything.</summary>
    internal virtual string? NeedsSimulation => null;

    /// <summary>Makes samplers, one for each thread.</summary>
    internal abstract Func<DefaultSampler> CreateSamplers(Pool pool, double horizon);

    /// <summary>The portfolio with the curves that the model supplies, exact at the times given. Most supply none.</summary>
    internal virtual Portfolio SupplyCurves(Portfolio portfolio, IEnumerable<double> times, WorkMeter meter) =>
        portfolio;
}
