using Cdo.Functional.Models;

namespace Cdo.Functional.Deals;

/// <summary>What <see cref="DealCalibration.Calibrate"/> solves for.</summary>
public sealed record CalibrationSettings
{
    /// <summary>
    /// The key of the model's parameter to solve for. By default its measure of dependence, such as correlation or
    /// theta.
    /// </summary>
    public string? Parameter { get; init; }

    /// <summary>Whether to find compound correlations beside base correlations. They take most of the time.</summary>
    public bool Compound { get; init; } = true;

    /// <summary>
    /// How the base correlations that are found will move to other pools. With a mapping, the model carries this pool's
    /// names as they were calibrated.
    /// </summary>
    public StrikeMapping Mapping { get; init; }
}
