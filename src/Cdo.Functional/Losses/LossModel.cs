using Cdo.Functional.Models;
using Cdo.Functional.Products;

namespace Cdo.Functional.Losses;

/// <summary>A pool, the joint law of its defaults, and the method by which its loss is computed.</summary>
internal sealed record LossModel(Pool Pool, Copula Copula, Method Method)
{
    /// <summary>Whether the pool is taken as infinitely granular, so that its conditional loss is its mean.</summary>
    public bool IsGranular => Method is LargePool;
}
