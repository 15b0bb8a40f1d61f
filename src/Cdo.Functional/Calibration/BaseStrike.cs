namespace Cdo.Functional.Calibration;

/// <summary>A strike's base correlation, or the reason that it has none.</summary>
internal sealed record BaseStrike(double Detach, double? Correlation)
{
    /// <summary>Why it has no correlation, or how its quote contradicts the others.</summary>
    public Warning? Reason { get; init; }

    /// <summary>Whether it should have had a correlation, and has none.</summary>
    public bool IsUnsolved => Reason?.Code == WarningCode.NoBaseCorrelation;

    /// <summary>The base tranche at that correlation, if this quote is the one that solved it.</summary>
    public BaseTrancheLegs? SolvedLegs { get; init; }
}
