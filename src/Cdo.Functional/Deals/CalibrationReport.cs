using Cdo.Functional.Calibration;
using Cdo.Functional.Models;

namespace Cdo.Functional.Deals;

/// <summary>What <see cref="DealCalibration.Calibrate"/> solves for.</summary>
public sealed record CalibrationSettings
{
    /// <summary>The key of the model's parameter to solve for. By default its measure of dependence, such as correlation or theta.</summary>
    public string? Parameter { get; init; }

    /// <summary>Whether to find compound correlations beside base correlations. They take most of the time.</summary>
    public bool Compound { get; init; } = true;

    /// <summary>How the base correlations that are found will move to other pools. With a mapping, the model carries this pool's names as they were calibrated.</summary>
    public StrikeMapping Mapping { get; init; }
}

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

/// <summary>One result for each product, in the deal's order, and a model to price with.</summary>
public sealed record CalibrationReport : Report
{
    /// <summary>What each quote implies.</summary>
    public required ValueArray<ImpliedQuote> Results { get; init; }

    /// <summary>The key of the parameter that was solved for.</summary>
    public required string Parameter { get; init; }

    /// <summary>The base correlations that were solved, or the deal's model at the lowest value that gives the first quote. Null if there is neither.</summary>
    public Model? Model { get; init; }

    /// <summary>False if a strike, or the first quote under another model, could not be solved. The warnings say why.</summary>
    public required bool Complete { get; init; }
}
