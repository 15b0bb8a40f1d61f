using Cdo.Functional.Calibration;

namespace Cdo.Functional.Deals;

/// <summary>What one product's quote implies. Figures that were not asked for, or do not exist, are null.</summary>
public sealed record ImpliedQuote
{
    /// <summary>The product's label, if it has one.</summary>
    public string? Id { get; init; }

    /// <summary>The correlation of the base tranche that ends where this tranche does.</summary>
    public double? BaseCorrelation { get; init; }

    /// <summary>Every flat Gaussian correlation from 0 to 1 that gives the quote, ascending.</summary>
    public ValueArray<double>? CompoundCorrelations { get; init; }

    /// <summary>Under another model, every value of the parameter that gives the quote, ascending.</summary>
    public ValueArray<double>? ParameterValues { get; init; }

    /// <summary>Where no value gives the quote, the spreads that can be reached.</summary>
    public SpreadRange? Reachable { get; init; }
}
