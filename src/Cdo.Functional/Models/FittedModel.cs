using Cdo.Functional.Products;

namespace Cdo.Functional.Models;

/// <summary>
/// A model that is ready for a pool, and that pool on the default probabilities which the model gives.
/// </summary>
internal sealed record FittedModel(Model Model, Pool Pool);
