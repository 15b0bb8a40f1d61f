using Cdo.Functional.Models;

namespace Cdo.Functional.Deals;

/// <summary>One result for each product, in the deal's order, and a model to price with.</summary>
public sealed record CalibrationReport : Report
{
    /// <summary>What each quote implies.</summary>
    public required ValueArray<ImpliedQuote> Results { get; init; }

    /// <summary>The key of the parameter that was solved for.</summary>
    public required string Parameter { get; init; }

    /// <summary>
    /// The base correlations that were solved, or the deal's model at the lowest value that gives the first quote. Null
    /// if there is neither.
    /// </summary>
    public Model? Model { get; init; }

    /// <summary>
    /// False if a strike, or the first quote under another model, could not be solved. The warnings say why.
    /// </summary>
    public required bool Complete { get; init; }
}
