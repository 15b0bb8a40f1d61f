namespace Cdo.Functional.Risk;

/// <summary>The change in value, in money, per unit of one of the model's numbers.</summary>
/// <param name="Parameter">Its key, such as "intraSector" or "points[2]".</param>
/// <param name="Delta">The change in the buyer's value.</param>
public sealed record ParameterDelta(string Parameter, double Delta);
