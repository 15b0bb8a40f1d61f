namespace Cdo.Functional.Calibration;

/// <summary>A strike's base correlation, or the reason that it has none. Failed means that it should have had one.</summary>
internal sealed record BaseStrike(double? Correlation, Warning? Reason = null, bool Failed = false);
