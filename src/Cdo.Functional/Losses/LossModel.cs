using Cdo.Functional.Models;
using Cdo.Functional.Products;

namespace Cdo.Functional.Losses;

/// <summary>A pool, a joint law of its defaults, and how to compute.</summary>
internal sealed record LossModel(Pool Pool, Copula Copula, Method Method)
{
    public Call Call { get; init; }
}
